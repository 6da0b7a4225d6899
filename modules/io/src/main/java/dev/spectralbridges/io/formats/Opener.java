package dev.spectralbridges.io.formats;

import dev.spectralbridges.io.arff.ArffRecords;
import dev.spectralbridges.io.array.ArrayHeader;
import dev.spectralbridges.io.array.ArrayRecords;
import dev.spectralbridges.io.array.IdxHeader;
import dev.spectralbridges.io.array.NpyHeader;
import dev.spectralbridges.io.array.Npz;
import dev.spectralbridges.io.array.VecsHeader;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.csv.CsvSample;
import dev.spectralbridges.io.json.JsonStart;
import dev.spectralbridges.io.libsvm.LibsvmLines;
import dev.spectralbridges.io.parquet.ParquetRecords;
import dev.spectralbridges.io.sheet.Workbook;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.Zip;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.words.WordRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/**
 * Goes through folders, archives and compression to the data of a file, and hands them to the
 * reader of their format.
 */
final class Opener<T> {
  private final Purpose<T> purpose;
  private final Dialect dialect;
  private final Parallelism parallelism;
  private final boolean guessedQuoting;
  private final List<String> notices;
  private boolean archived;

  Opener(
      Purpose<T> purpose,
      Dialect dialect,
      Parallelism parallelism,
      boolean guessedQuoting,
      List<String> notices) {
    this.purpose = purpose;
    this.dialect = dialect;
    this.parallelism = parallelism;
    this.guessedQuoting = guessedQuoting;
    this.notices = notices;
  }

  T read(Path file) throws IOException {
    if (!Source.isStandardInput(file) && Files.isDirectory(file)) {
      Folder.requireNoLogAbove(file);
      Folder.Contents contents = name -> Source.open(file.resolve(name));
      return read(
          Folder.parts(Folder.files(file), contents, notices),
          contents,
          "folder",
          "name one, or join them into one file");
    }
    try (Source source = Source.open(file)) {
      return read(source);
    }
  }

  private T read(Source source) throws IOException {
    byte[] start = source.peek(Format.MAGIC_BYTES);
    Format format = Format.of(start);
    if (format == Format.ZIP) {
      try (Zip zip = new Zip(source)) {
        return read(zip);
      }
    }
    requireApplies(false, format == Format.OTHER);
    return switch (format) {
      case NPY -> purpose.array(new ArrayRecords(source, NpyHeader.read(source)));
      case IDX -> purpose.array(new ArrayRecords(source, IdxHeader.read(source)));
      case PARQUET ->
          purpose.records(new ParquetRecords(new LinkedHashMap<>(Map.of("", source.file()))));
      default -> {
        ArrayHeader vectors = VecsHeader.find(source, notices);
        if (vectors != null) {
          requireApplies(false, false);
          yield purpose.array(new ArrayRecords(source, vectors));
        }
        NotRead.check(start);
        yield read(
            new Text(source, archived ? dialect.withoutEntry() : dialect, parallelism, notices));
      }
    };
  }

  /**
   * An option that would be passed over in silence could leave the user with other data than they
   * asked for.
   */
  private void requireApplies(boolean workbook, boolean mayHaveEntries) throws IOException {
    if (dialect.sheet() != null && !workbook) {
      throw new IOException("--sheet applies to .xlsx workbooks, and this is none");
    }
    if (dialect.entry() != null && !archived && !mayHaveEntries) {
      throw new IOException(
          "--entry applies to zip and .npz archives and to JSON, and this is none");
    }
  }

  private T read(Text text) throws IOException {
    NotRead.check(text);
    if (JsonStart.recognises(text)) {
      return purpose.json(text);
    }
    requireApplies(false, false);
    if (ArffRecords.recognises(text)) {
      return purpose.records(new ArffRecords(text, notices));
    }
    if (LibsvmLines.recognises(text)) {
      return purpose.libsvm(text);
    }
    WordRecords words = purpose instanceof Purpose.OfTable ? WordRecords.open(text) : null;
    return words == null
        ? purpose.cells(CsvSample.of(text, purpose.splitsAtBlanks(), guessedQuoting, notices))
        : purpose.records(words);
  }

  private T read(Zip zip) throws IOException {
    if (Workbook.recognises(zip)) {
      requireApplies(true, false);
      return purpose.cells(new Workbook(zip).sample(dialect, notices));
    }
    NotRead.check(zip);
    archived = true;
    if (Npz.recognises(zip)) {
      requireApplies(false, true);
      return purpose.archive(new Npz(zip), dialect);
    }
    List<String> parts = Folder.parts(zip.names(), zip::open, notices);
    String entry = dialect.entry();
    if (entry != null && parts.size() > 1) {
      List<String> named =
          parts.stream().filter(name -> ("/" + name).endsWith("/" + entry)).toList();
      if (named.isEmpty()) {
        throw new IOException(
            "there is no entry " + Cells.quote(entry) + "; the entries are " + Columns.list(parts));
      }
      parts = named;
    }
    return read(parts, zip::open, "zip archive", "choose one with --entry");
  }

  /** Reads the one file that there is, or else the parts of a Parquet table. */
  private T read(List<String> names, Folder.Contents contents, String container, String advice)
      throws IOException {
    if (names.isEmpty()) {
      throw new IOException("the " + container + " holds no data");
    }
    List<Source> sources = new ArrayList<>();
    try {
      SequencedMap<String, Path> parts = new LinkedHashMap<>();
      for (String name : names) {
        Source source = contents.open(name);
        sources.add(source);
        if (Format.of(source.peek(Format.MAGIC_BYTES)) != Format.PARQUET) {
          if (names.size() == 1) {
            return read(source);
          }
          throw new IOException(
              "the %s holds %s, and only Parquet files are read as the parts of one table, which %s is not; %s"
                  .formatted(container, Columns.list(names), Cells.quote(name), advice));
        }
        parts.put(name, source.file());
        if (source.isPlainFile()) {
          sources.removeLast().close();
        }
      }
      requireApplies(false, false);
      return purpose.records(new ParquetRecords(parts));
    } finally {
      for (Source source : sources) {
        source.close();
      }
    }
  }
}
