package dev.spectralbridges.io.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to read. A column is given by its name or by its position, counted from 1.
 *
 * @param columns the features, in this order; if empty, all numeric columns that are not ids
 * @param ignored columns that are not features
 * @param classColumn the column of reference classes, which is not a feature
 * @param weightColumn the column of row weights, which is not a feature
 * @param carried columns whose text is kept, whether or not they are features
 * @param missing what to do about missing values
 * @param modelColumns the names that a model was fitted on, or none. A file with a header gives
 *     these columns in this order, unless {@code columns} names others to stand in for them.
 * @param modelWidth the number of columns of that model, or 0 if there is no model. A LIBSVM file
 *     does not state its own.
 * @param categories columns each of whose values becomes a feature of 0 and 1
 * @param unnamed which columns besides those of numbers are features without being named
 * @param keys the columns by which a file of labels may tell its rows. The table keeps the text of
 *     those that it has too, and of its own ids.
 */
public record Selection(
    List<String> columns,
    List<String> ignored,
    @Nullable String classColumn,
    @Nullable String weightColumn,
    List<String> carried,
    Missing missing,
    List<String> modelColumns,
    int modelWidth,
    List<String> categories,
    Unnamed unnamed,
    List<String> keys,
    Beside beside) {

  /**
   * The columns that are kept as text, to describe the clusters by.
   *
   * @param text a column of texts
   * @param all whether the other columns that are no features are kept too
   */
  public record Beside(@Nullable String text, boolean all) {
    public static final Beside NONE = new Beside(null, false);
  }

  /** The columns that come in by themselves. */
  public enum Unnamed {
    NUMBERS,
    BOOLEANS,
    /** Booleans, and text that has few values. */
    CATEGORIES;

    public static Unnamed of(boolean booleans, boolean prepare) {
      return prepare ? CATEGORIES : booleans ? BOOLEANS : NUMBERS;
    }
  }

  /** Copies the lists. */
  public Selection {
    columns = List.copyOf(columns);
    ignored = List.copyOf(ignored);
    carried = List.copyOf(carried);
    modelColumns = List.copyOf(modelColumns);
    categories = List.copyOf(categories);
    keys = List.copyOf(keys);
  }

  /** Selects no categories, and keeps no keys. */
  public Selection(
      List<String> columns,
      List<String> ignored,
      @Nullable String classColumn,
      @Nullable String weightColumn,
      List<String> carried,
      Missing missing,
      List<String> modelColumns,
      int modelWidth) {
    this(
        columns,
        ignored,
        classColumn,
        weightColumn,
        carried,
        missing,
        modelColumns,
        modelWidth,
        List.of(),
        Unnamed.NUMBERS,
        List.of(),
        Beside.NONE);
  }

  /** Selects no weights and carries nothing. A missing value is an error. */
  public Selection(
      List<String> columns,
      List<String> ignored,
      @Nullable String classColumn,
      List<String> modelColumns) {
    this(
        columns,
        ignored,
        classColumn,
        null,
        List.of(),
        Missing.ERROR,
        modelColumns,
        modelColumns.size());
  }

  public Selection withModelColumns(List<String> names) {
    return new Selection(
        columns,
        ignored,
        classColumn,
        weightColumn,
        carried,
        missing,
        names,
        modelWidth,
        categories,
        unnamed,
        keys,
        beside);
  }

  public boolean booleans() {
    return unnamed != Unnamed.NUMBERS;
  }

  /** Returns the names that are asked for in any role. */
  public List<String> named() {
    return Stream.of(
            columns.stream(),
            ignored.stream(),
            Stream.ofNullable(classColumn),
            Stream.ofNullable(weightColumn),
            carried.stream(),
            categories.stream(),
            modelColumns.stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** Returns whether this name is asked for in any role. */
  public boolean mentions(String name) {
    return named().contains(name);
  }
}
