package dev.spectralbridges.cli;

import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.io.Selection;
import dev.spectralbridges.io.Table;
import dev.spectralbridges.io.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The input file, the choice of its columns, and the reference classes. */
final class InputOptions {
  private final Value<Path> input;
  private final Value<List<String>> columns;
  private final Value<List<String>> ignore;
  private final Value<String> truth;

  InputOptions(Options options) {
    input = options.file("INPUT", "CSV, .npy or IDX, plain or gzipped; - is standard input.");
    columns = options.names("--columns", "Use only these columns (names, or positions from 1).");
    ignore = options.names("--ignore", "Leave these columns out.");
    truth =
        options.optional(
            "--truth",
            "COLUMN|FILE",
            String.class,
            "Reference classes: not a feature, used only for ARI, NMI and accuracy.");
  }

  /** Returns the files that will be read. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(input.get()));
    Path truthFile = truthFile();
    if (truthFile != null) {
      files.add(truthFile);
    }
    return files;
  }

  /** Reads rows to fit, with the weights in this column if one is named. */
  Input readToFit(@Nullable String weightColumn, Console console) {
    return read(weightColumn, List.of(), console);
  }

  /** Reads rows for a model whose columns have these names, or none. */
  Input readToPredict(List<String> modelColumns, Console console) {
    return read(null, modelColumns, console);
  }

  /** Reads the input and prints the reader's notices. */
  private Input read(@Nullable String weightColumn, List<String> modelColumns, Console console) {
    Path truthFile = truthFile();
    if (input.get().equals(truthFile)) {
      throw new IllegalArgumentException("--truth names the input itself; name one of its columns");
    }
    Selection selection =
        new Selection(
            columns.given().orElse(List.of()),
            ignore.given().orElse(List.of()),
            truthFile == null ? truth.given().orElse(null) : null,
            weightColumn,
            modelColumns);
    try {
      int[] fromFile = truthFile == null ? null : Tables.readClasses(truthFile, null);
      Table table = Tables.read(input.get(), selection);
      try {
        console.notices(table.notices());
        int[] classes = fromFile == null ? table.classes() : fit(fromFile, table.matrix().rows());
        if (classes != null && allEmptyFrom(classes, 0)) {
          throw new IllegalArgumentException("--truth " + truth.get() + ": every label is empty");
        }
        return new Input(table.matrix(), classes, table.weights());
      } catch (RuntimeException e) {
        table.close();
        throw e;
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Returns the file of classes, or null if --truth is absent or names a column. */
  private @Nullable Path truthFile() {
    String name = truth.given().orElse(null);
    if (name == null) {
      return null;
    }
    try {
      Path file = Path.of(name);
      boolean exists = Files.exists(file) && !Files.isDirectory(file);
      return exists || name.equals("-") || name.matches(".*\\.(csv|tsv|txt|npy|gz)") ? file : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Checks that there is a label for each row. Blank lines after the last are not labels. */
  private int[] fit(int[] classes, int rows) {
    if (classes.length < rows || !allEmptyFrom(classes, rows)) {
      throw new IllegalArgumentException(
          "%s has %s labels, but the input has %s rows"
              .formatted(truth.get(), classes.length, rows));
    }
    return Arrays.copyOf(classes, rows);
  }

  private static boolean allEmptyFrom(int[] classes, int first) {
    for (int row = first; row < classes.length; row++) {
      if (classes[row] >= 0) {
        return false;
      }
    }
    return true;
  }
}
