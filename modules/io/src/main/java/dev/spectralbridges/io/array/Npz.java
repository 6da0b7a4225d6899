package dev.spectralbridges.io.array;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.reading.TableReader;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Zip;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a NumPy .npz archive. One is the table, and those of one value a row can be named
 * as columns.
 */
public final class Npz {
  private static final String ENDING = ".npy";

  final Zip zip;
  private final Map<String, ArrayHeader> headers = new LinkedHashMap<>();

  /** Why each of the other arrays cannot be read. */
  private final Map<String, IOException> faults = new LinkedHashMap<>();

  public Npz(Zip zip) throws IOException {
    this.zip = zip;
    for (String file : zip.names()) {
      String name = file.substring(0, file.length() - ENDING.length());
      try (Source source = zip.open(file)) {
        try {
          headers.put(name, NpyHeader.read(source, true));
        } catch (IOException e) {
          faults.put(name, e);
        }
      }
    }
  }

  public static boolean recognises(Zip zip) {
    return !zip.names().isEmpty() && zip.names().stream().allMatch(name -> name.endsWith(ENDING));
  }

  public Table read(Selection selection, @Nullable String entry, List<String> notices)
      throws IOException {
    if (entry == null
        && headers.containsKey("format")
        && headers.containsKey("shape")
        && (headers.containsKey("data") || faults.containsKey("data"))) {
      try (ScipyRecords records = new ScipyRecords(this)) {
        return TableReader.read(records, selection, notices);
      }
    }
    String main =
        choose(
            entry,
            name ->
                header(name).shape().size() > 1
                    && !header(name).holdsText()
                    && header(name).columns() > 1);
    if (entry == null && headers.size() + faults.size() > 1) {
      notices.add("the array %s is read, of %s".formatted(Cells.quote(main), names()));
    }
    try (ArrayRecords records = open(main)) {
      for (String name : selection.named()) {
        if (!name.equals(main) && has(name)) {
          records.addBeside(name, column(name, header(main).rows()));
        }
      }
      return records.read(selection, notices);
    }
  }

  public LabelFile readLabels(@Nullable String column) throws IOException {
    boolean named = column != null && has(column);
    String name =
        choose(
            named ? column : null, each -> header(each).holdsText() || header(each).columns() == 1);
    try (ArrayRecords records = open(name)) {
      return records.readLabels(named ? null : column);
    }
  }

  private String choose(@Nullable String entry, Predicate<String> suits) throws IOException {
    if (entry != null) {
      String name =
          has(entry) || !entry.endsWith(ENDING)
              ? entry
              : entry.substring(0, entry.length() - ENDING.length());
      if (!has(name)) {
        throw new IOException(
            "there is no array " + Cells.quote(entry) + "; the arrays are " + names());
      }
      return name;
    }
    List<String> suitable = headers.keySet().stream().filter(suits).toList();
    if (suitable.size() == 1) {
      return suitable.getFirst();
    }
    if (headers.size() + faults.size() == 1) {
      return zip.names().getFirst().replaceFirst("\\.npy$", "");
    }
    throw new IOException("the archive holds the arrays " + names() + "; choose one with --entry");
  }

  private ArrayRecords column(String name, int rows) throws IOException {
    ArrayHeader header = headers.get(name);
    if (header != null
        && (header.rows() != rows || (header.columns() > 1 && !header.holdsText()))) {
      throw new IOException(
          "the array %s has the shape %s, not one value for each of %s rows"
              .formatted(Cells.quote(name), header.shape(), rows));
    }
    return open(name);
  }

  private boolean has(String name) {
    return headers.containsKey(name) || faults.containsKey(name);
  }

  private ArrayHeader header(String name) {
    return Objects.requireNonNull(headers.get(name));
  }

  /** Returns the rows of an array, or 0 if it is empty or absent. */
  int rows(String name) {
    return headers.containsKey(name) ? header(name).rows() : 0;
  }

  ArrayRecords open(String name) throws IOException {
    IOException fault = faults.get(name);
    if (fault != null || !has(name)) {
      throw new IOException(
          "the array "
              + Cells.quote(name)
              + (fault == null ? " is not there" : ": " + fault.getMessage()),
          fault);
    }
    Source source = zip.open(name + ENDING);
    return new ArrayRecords(source, NpyHeader.read(source, true));
  }

  private String names() {
    return Columns.list(
        Stream.concat(headers.keySet().stream(), faults.keySet().stream()).toList());
  }
}
