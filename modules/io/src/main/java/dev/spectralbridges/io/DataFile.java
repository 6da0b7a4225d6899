package dev.spectralbridges.io;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.source.DialectWords;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.io.table.TextColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows as a {@link Matrix} with its column names. It reads what the {@code bridges}
 * command reads, by the same rules: CSV, JSON, Parquet, Excel, NumPy, ARFF and more, plain or
 * compressed, each told by its content. Ids and text are left out.
 *
 * {@snippet :
 * try (DataFile file = DataFile.reader().carry("id").categories("plan").read(path)) {
 *   file.notices().forEach(System.err::println);
 *   int[] labels = SpectralBridges.builder().standardize(true).build().fit(file.matrix()).labels();
 *   String firstId = file.text("id", 0);
 * }
 * }
 *
 * <p>Messages name the command's options, such as {@code --missing}. The methods of {@link Options}
 * have the same names.
 */
public final class DataFile implements AutoCloseable {
  private final Table table;

  private DataFile(Table table) {
    this.table = table;
  }

  /**
   * Reads a file, or a folder of Parquet parts, with every option at its default.
   *
   * @throws IOException naming the file, the place and the cause
   */
  public static DataFile read(Path file) throws IOException {
    return reader().read(file);
  }

  /** Starts with every option at its default. */
  public static Options reader() {
    return new Options();
  }

  /** Returns the features, which are freed when this is closed. */
  public Matrix matrix() {
    return table.matrix();
  }

  /** Returns what the user should know: what was left out, and what was assumed. */
  public List<String> notices() {
    return table.notices();
  }

  /**
   * Returns where a row of the matrix stands among the file's rows, from 0. The two differ once
   * rows are skipped.
   */
  public int fileRow(int row) {
    return table.inputRows().inputRow(row);
  }

  /**
   * Returns the text that a row of the matrix has in a {@linkplain Options#carry carried} column.
   * It stays readable after closing.
   */
  public String text(String column, int row) {
    Objects.requireNonNull(column, "column");
    List<TextColumn> carried = table.inputRows().carried();
    return Stream.concat(
            carried.stream().filter(text -> text.name().equals(column)),
            carried.stream().filter(text -> text.name().equalsIgnoreCase(column)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the column '"
                        + column
                        + "' is not carried; those that are: "
                        + carried.stream().map(TextColumn::name).toList()))
        .get(fileRow(row));
  }

  /** Frees the matrix. */
  @Override
  public void close() {
    table.close();
  }

  /** What to read. A column is given by its name, or by its position from 1. */
  public static final class Options {
    private List<String> columns = List.of();
    private List<String> ignored = List.of();
    private List<String> carried = List.of();
    private List<String> categories = List.of();
    private List<String> modelColumns = List.of();
    private double[] means = new double[0];
    private double[] medians = new double[0];
    private int modelWidth;
    private boolean booleans;
    private boolean prepare;
    private @Nullable Missing missing;
    private final Map<String, String> dialect = new HashMap<>();

    private Options() {}

    /** Uses only these columns, in this order. */
    public Options columns(String... names) {
      columns = list(names);
      return this;
    }

    /** Leaves these columns out. */
    public Options ignore(String... names) {
      ignored = list(names);
      return this;
    }

    /**
     * Keeps the {@linkplain DataFile#text text} of these columns. It does not change which are
     * features.
     */
    public Options carry(String... names) {
      carried = list(names);
      return this;
    }

    /** Makes each value of these columns a feature of 0 and 1, named {@code column=value}. */
    public Options categories(String... names) {
      categories = list(names);
      return this;
    }

    /** Takes in the columns of true and false, as 1 and 0. */
    public Options booleans(boolean on) {
      booleans = on;
      return this;
    }

    /**
     * Reads for a fit with {@code prepare}, or for its model: booleans and text that has few values
     * come in by themselves, and missing values stay as gaps unless {@link #missing} is set.
     */
    public Options prepare(boolean on) {
      prepare = on;
      return this;
    }

    /**
     * Sets what becomes of missing values: {@code error}, {@code skip}, {@code mean}, {@code
     * median} or a number.
     */
    public Options missing(String action) {
      missing = Missing.parse(Objects.requireNonNull(action, "action"));
      return this;
    }

    /**
     * Reads the features of a model, in its order and with its categories, and fills gaps as its
     * training data would. The arguments are what the model's methods of the same names return.
     */
    public Options forModel(
        int columns, List<String> columnNames, double[] columnMeans, double[] columnMedians) {
      modelWidth = Checks.atLeast(1, "columns", columns);
      modelColumns = List.copyOf(Objects.requireNonNull(columnNames, "columnNames"));
      means = Objects.requireNonNull(columnMeans, "columnMeans").clone();
      medians = Objects.requireNonNull(columnMedians, "columnMedians").clone();
      return this;
    }

    /**
     * Settles what a file leaves in doubt, as the command's option of this name does: {@code
     * sheet}, {@code entry}, {@code separator}, {@code decimal}, {@code quotes}, {@code encoding},
     * {@code header} or {@code ignore-lines}.
     */
    public Options option(String name, String value) {
      Map<String, String> one =
          Map.of(Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
      DialectWords.parse(one, false);
      dialect.putAll(one);
      return this;
    }

    /**
     * Reads a file, or a folder of Parquet parts. The caller closes the result.
     *
     * @throws IOException naming the file, the place and the cause
     */
    public DataFile read(Path file) throws IOException {
      Missing action = Objects.requireNonNullElse(missing, prepare ? Missing.KEEP : Missing.ERROR);
      Selection selection =
          new Selection(
              columns,
              ignored,
              null,
              null,
              carried,
              modelWidth == 0 ? action : action.asTrained(means, medians),
              modelColumns,
              modelWidth,
              categories,
              Selection.Unnamed.of(booleans, prepare),
              List.of(),
              Selection.Beside.NONE);
      return new DataFile(
          Tables.read(
              Objects.requireNonNull(file, "file"),
              selection,
              DialectWords.parse(dialect, false),
              Parallelism.allCores()));
    }

    private static List<String> list(String[] names) {
      return Arrays.stream(Objects.requireNonNull(names, "names"))
          .map(name -> Objects.requireNonNull(name, "names"))
          .toList();
    }
  }
}
