package dev.spectralbridges.io.formats;

import dev.spectralbridges.io.array.ArrayRecords;
import dev.spectralbridges.io.array.Npz;
import dev.spectralbridges.io.csv.CsvClasses;
import dev.spectralbridges.io.csv.CsvSample;
import dev.spectralbridges.io.csv.CsvTable;
import dev.spectralbridges.io.json.JsonRecords;
import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.libsvm.LibsvmTable;
import dev.spectralbridges.io.reading.TableReader;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is made of a file, in whichever format it turns out to be: a table, or labels. */
interface Purpose<T> {
  T records(Records records) throws IOException;

  T array(ArrayRecords array) throws IOException;

  T archive(Npz arrays, Dialect dialect) throws IOException;

  T json(Text text) throws IOException;

  T libsvm(Text text) throws IOException;

  T cells(CsvSample sample) throws IOException;

  /** Tells whether blanks may part fields. A label such as "class 1" is one field. */
  default boolean splitsAtBlanks() {
    return true;
  }

  /** Reads the selected columns. */
  record OfTable(Selection selection, List<String> notices) implements Purpose<Table> {
    @Override
    public Table records(Records records) throws IOException {
      try (records) {
        return TableReader.read(records, selection, notices);
      }
    }

    @Override
    public Table array(ArrayRecords array) throws IOException {
      try (array) {
        return array.read(selection, notices);
      }
    }

    @Override
    public Table archive(Npz arrays, Dialect dialect) throws IOException {
      return arrays.read(selection, dialect.entry(), notices);
    }

    @Override
    public Table json(Text text) throws IOException {
      return records(new JsonRecords(text, selection, false, notices));
    }

    @Override
    public Table libsvm(Text text) throws IOException {
      return LibsvmTable.read(text, selection, notices);
    }

    @Override
    public Table cells(CsvSample sample) throws IOException {
      return records(new CsvTable(sample, selection, notices));
    }
  }

  /** Reads one column of labels, which is null if the file leaves no doubt. */
  record OfLabels(@Nullable String column) implements Purpose<LabelFile> {
    @Override
    public LabelFile records(Records records) throws IOException {
      try (records) {
        return LabelFile.read(records, column);
      }
    }

    @Override
    public LabelFile array(ArrayRecords array) throws IOException {
      try (array) {
        return array.readLabels(column);
      }
    }

    @Override
    public LabelFile archive(Npz arrays, Dialect dialect) throws IOException {
      return arrays.readLabels(column);
    }

    @Override
    public LabelFile json(Text text) throws IOException {
      return records(
          new JsonRecords(
              text,
              new Selection(List.of(), List.of(), column, List.of()),
              true,
              new ArrayList<>()));
    }

    @Override
    public LabelFile libsvm(Text text) throws IOException {
      return new LabelFile(LibsvmTable.readLabels(text));
    }

    @Override
    public LabelFile cells(CsvSample sample) throws IOException {
      return CsvClasses.read(sample, column);
    }

    @Override
    public boolean splitsAtBlanks() {
      return column != null;
    }
  }
}
