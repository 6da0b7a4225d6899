package dev.spectralbridges.cli.input;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.labels.LabelJoin;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.serving.features.Globe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input file, the choice of its columns, and the reference classes. */
public final class InputOptions {
  private final Value<Path> input;
  private final Value<List<String>> columns;
  private final Value<List<String>> ignore;
  private final Value<List<String>> carry;
  private final Value<List<String>> categories;
  private final Value<Boolean> booleans;
  private final Value<Boolean> exactText;
  private final Value<Boolean> byPosition;
  private final Value<String> missing;
  private final Value<String> truth;
  private final DialectOptions dialectOptions;
  private Selection.Beside beside = Selection.Beside.NONE;

  public InputOptions(Options options) {
    input =
        options.file(
            "INPUT",
            "CSV, JSON, Parquet, .xlsx, .npy, .npz, ARFF, LIBSVM and more, plain or compressed; -"
                + " is standard input.");
    columns = options.names("--columns", "Use only these columns (names, or positions from 1).");
    ignore = options.names("--ignore", "Leave these columns out.");
    categories = options.names("--categories", "Make each value of these columns a 0/1 feature.");
    booleans =
        options.flag("--booleans", "Use the columns of true and false, or yes and no, as 1 and 0.");
    carry = options.names("--carry", "Copy these columns, such as an id, into the output.");
    exactText =
        options.flag(
            "--exact-text",
            "Carry text as it is: with its blanks, and no apostrophe before = + - or @.");
    missing =
        options.optional(
            "--missing",
            "ACTION",
            String.class,
            "Missing values: error (default), skip their rows, or fill in the mean, the median or"
                + " a number.");
    truth =
        options.optional(
            "--truth",
            "COLUMN|FILE",
            String.class,
            "Reference classes: not a feature, used only for ARI, NMI and accuracy.");
    byPosition =
        options.flag("--by-position", "Pair a file of labels with the rows in order, not by id.");
    dialectOptions = new DialectOptions(options);
  }

  /** Returns the files that will be read. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(input.get()));
    Path truthFile = truthFile();
    if (truthFile != null) {
      files.add(truthFile);
    }
    return files;
  }

  /**
   * Has the input keep a column of texts, which is then no feature, and perhaps all other columns.
   */
  public void keep(Optional<String> text, boolean others) {
    beside = new Selection.Beside(text.orElse(null), others);
  }

  /** Reads rows to fit, with their weights if a column is named. */
  public Input readToFit(@Nullable String weightColumn, EstimatorOptions shared, Console console) {
    return read(weightColumn, null, null, shared, shared.threads(), console);
  }

  /** Reads rows for a model. */
  public Input readToPredict(ClusterModel model, int threads, Console console) {
    return read(null, null, model, null, threads, console);
  }

  /** Reads rows with the labels in this column or file, for this model; either may be absent. */
  public Input readToScore(
      @Nullable String labels,
      @Nullable ClusterModel model,
      EstimatorOptions shared,
      Console console) {
    return read(null, labels, model, shared, shared.threads(), console);
  }

  /** Reads the input and prints the reader's notices. */
  private Input read(
      @Nullable String weightColumn,
      @Nullable String labels,
      @Nullable ClusterModel model,
      @Nullable EstimatorOptions shared,
      int threads,
      Console console) {
    Map<String, String> kept = model == null ? Map.of() : model.settings();
    boolean prepares = kept.containsKey("prepare") || (shared != null && shared.prepares());
    List<String> geo = shared == null ? List.of() : shared.geo();
    columns.needs(geo.isEmpty(), "to be left out with --geo, which names the only features");
    categories.needs(geo.isEmpty(), "to be left out with --geo, which names the only features");
    String reference = truth.given().orElse(null);
    String truthColumn = truthFile() == null ? reference : null;
    String labelColumn = labels != null && labelsFile(labels) == null ? labels : null;
    List<String> ignored = new ArrayList<>(ignore.given().orElse(List.of()));
    Optional.ofNullable(beside.text()).ifPresent(ignored::add);
    List<String> carried = new ArrayList<>(carry.given().orElse(List.of()));
    // A reader has one column of classes, so a second comes along as text.
    if (labelColumn != null && truthColumn != null) {
      ignored.add(labelColumn);
      carried.add(labelColumn);
    }
    Missing action =
        missing.given().map(Missing::parse).orElse(prepares ? Missing.KEEP : Missing.ERROR);
    try {
      LabelFile truthInFile = readFile("--truth", reference);
      LabelFile labelsInFile = readFile("--labels", labels);
      Selection selection =
          new Selection(
              columns.given().orElse(geo),
              ignored,
              truthColumn == null ? labelColumn : truthColumn,
              weightColumn,
              carried,
              model == null ? action : action.asTrained(model.columnMeans(), model.columnMedians()),
              model == null ? List.of() : model.columnNames(),
              model == null ? 0 : model.columns(),
              categories.given().orElse(List.of()),
              Selection.Unnamed.of(booleans.get(), prepares),
              Stream.of(truthInFile, labelsInFile)
                  .filter(file -> file != null && !byPosition.get())
                  .flatMap(file -> Objects.requireNonNull(file).keyNames().stream())
                  .toList(),
              beside);
      Table table =
          Tables.read(
              input.get(),
              selection,
              dialectOptions.dialect(exactText.get()),
              Parallelism.of(threads));
      try {
        console.notices(table.notices());
        if (kept.containsKey("geo") || !geo.isEmpty()) {
          requirePlaces(table);
        }
        List<String> notices = new ArrayList<>();
        Labels classes = resolve(table, truthInFile, reference, notices);
        if (classes != null && classes.names().isEmpty()) {
          throw new IllegalArgumentException("--truth " + reference + ": every label is empty");
        }
        Input read =
            labelColumn != null && truthColumn != null
                ? new Input(
                    table.withoutLastCarried(),
                    classes,
                    table.inputRows().lastCarriedLabels(),
                    exactText.get())
                : new Input(
                    table, classes, resolve(table, labelsInFile, labels, notices), exactText.get());
        read.tell(notices, console);
        read.tell(read.columnsCsv().notices(), console);
        return read;
      } catch (RuntimeException e) {
        table.close();
        throw e;
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The library would count the rows from 0, and without those that are skipped. */
  private void requirePlaces(Table table) {
    Matrix points = table.matrix();
    try {
      for (int row = 0; points.columns() == 2 && row < points.rows(); row++) {
        Globe.check(points.get(row, 0), points.get(row, 1), row);
      }
    } catch (Globe.OffGlobe e) {
      throw new IllegalArgumentException(
          "%s: row %d (counted from 1): %s"
              .formatted(input.get(), table.inputRows().inputRow(e.row) + 1, e.getMessage()),
          e);
    }
  }

  /** Reads the labels of a {@code COLUMN|FILE} option, or returns null if it names no file. */
  private @Nullable LabelFile readFile(String option, @Nullable String name) throws IOException {
    Path file = name == null ? null : labelsFile(name);
    if (input.get().equals(file)) {
      throw new IllegalArgumentException(
          option + " names the input itself; name one of its columns");
    }
    // Separators, headers and line numbers describe the input alone.
    Dialect codePage =
        new Dialect(null, null, dialectOptions.dialect(exactText.get()).encoding(), null, null);
    return file == null ? null : Tables.readLabels(file, null, codePage);
  }

  private static @Nullable Labels resolve(
      Table table, @Nullable LabelFile inFile, @Nullable String name, List<String> notices) {
    if (name == null) {
      return null;
    }
    return inFile == null
        ? table.labels()
        : new LabelJoin(table.inputRows(), inFile, name, notices).labels();
  }

  private @Nullable Path truthFile() {
    return truth.given().map(InputOptions::labelsFile).orElse(null);
  }

  /** Returns the file that a {@code COLUMN|FILE} option names, or null if it names a column. */
  public static @Nullable Path labelsFile(String name) {
    try {
      Path file = Path.of(name);
      boolean exists = Files.exists(file) && !Files.isDirectory(file);
      return exists
              || name.equals("-")
              || name.matches(
                  ".*\\.(csv|tsv|txt|np[yz]|gz|parquet|jsonl?|xlsx|arff|zip|bz2|xz|zst)")
          ? file
          : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
