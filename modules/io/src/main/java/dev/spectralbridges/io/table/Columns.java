package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a file, found by name or by position. */
public final class Columns {
  public static final int MAX = 1 << 20;
  public static final int MAX_SPARSE = 1 << 24;
  private static final int LISTED = 12;
  private static final int AMBIGUOUS = -1;
  private static final int MOST_COMMAS = 8;

  /** Put before the position of a column that has no name. */
  static final String POSITION = "column_";

  private final int count;
  private final List<String> names = new ArrayList<>();

  /** The names of the columns from {@code count} on, which are read only if they are asked for. */
  private final List<String> extras = new ArrayList<>();

  private final Map<Integer, LeftOut.Reason> declared = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> positionsInAnyCase = new HashMap<>();

  private Columns(int count) {
    this.count = count;
  }

  public static Columns unnamed(int count) {
    return new Columns(count);
  }

  /** Names empty and repeated cells as pandas does, so that every name finds one column. */
  public static Columns named(List<String> header) {
    Columns columns = new Columns(header.size());
    Map<String, Integer> repeats = new HashMap<>();
    for (String cell : header) {
      int position = columns.names.size();
      String name = cell.isEmpty() ? "Unnamed: " + position : cell;
      while (columns.positions.putIfAbsent(name, position) != null) {
        name = cell + "." + repeats.merge(cell, 1, Integer::sum);
      }
      columns.names.add(name);
      String folded = name.toUpperCase(Locale.ROOT);
      if (columns.positionsInAnyCase.putIfAbsent(folded, position) != null) {
        columns.positionsInAnyCase.put(folded, AMBIGUOUS);
      }
    }
    return columns;
  }

  /**
   * Adds a column that is read only if it is asked for, such as a field of a structure. A name that
   * is taken stays with its column.
   */
  public int addExtra(String name) {
    positions.putIfAbsent(name, count());
    extras.add(name);
    return count() - 1;
  }

  /**
   * Notes that the file itself declares a column to be no feature, whatever its values look like.
   */
  public void declare(int column, LeftOut.Reason reason) {
    declared.put(column, reason);
  }

  public LeftOut.@Nullable Reason declared(int column) {
    return declared.get(column);
  }

  /** Tells whether a column identifies the rows, as far as is known without its values. */
  public boolean mayIdentify(int column) {
    return declared(column) == LeftOut.Reason.ID
        || ColumnNames.isId(name(column))
        || ColumnNames.isIndex(name(column));
  }

  /** Returns the number of columns, the extra ones included. */
  public int count() {
    return count + extras.size();
  }

  /** Returns the number of the table's own columns. */
  public int ownCount() {
    return count;
  }

  public boolean haveNames() {
    return !names.isEmpty();
  }

  /** Returns the name, or the position from 1 if there are no names. */
  public String name(int column) {
    return column >= count
        ? extras.get(column - count)
        : haveNames() ? names.get(column) : Integer.toString(column + 1);
  }

  /** Returns the name, or {@code column_N} if there are no names. */
  public String title(int column) {
    return haveNames() || column >= count ? name(column) : POSITION + name(column);
  }

  /** Returns the column as messages call it. */
  public String describe(int column) {
    return describe(column, -1);
  }

  /**
   * Returns the column, or with an index of 0 or more an element of its list, as messages call it.
   */
  public String describe(int column, int index) {
    String name = name(column) + (index < 0 ? "" : "[" + index + "]");
    return "column " + (haveNames() || column >= count ? Cells.quote(name) : name);
  }

  /** Finds the columns of a list that was split at its commas, though a name may hold some. */
  int[] findAll(List<String> pieces) throws IOException {
    IntStream.Builder found = IntStream.builder();
    for (int from = 0; from < pieces.size(); ) {
      int to = Math.min(pieces.size(), from + MOST_COMMAS + 1);
      while (to > from + 1
          && position(Cells.trim(String.join(",", pieces.subList(from, to)))) == null) {
        to--;
      }
      found.add(find(String.join(",", pieces.subList(from, to))));
      from = to;
    }
    return found.build().toArray();
  }

  public int find(String nameOrPosition) throws IOException {
    String key = Cells.trim(nameOrPosition);
    Integer named = position(key);
    if (named != null) {
      return named;
    }
    if (key.matches("[1-9][0-9]{0,8}") && Integer.parseInt(key) <= count) {
      return Integer.parseInt(key) - 1;
    }
    if (key.length() > 2 && key.startsWith("\"") && key.endsWith("\"")) {
      return find(key.substring(1, key.length() - 1));
    }
    throw new IOException("there is no column " + Cells.quote(key) + "; " + listing());
  }

  /** Finds a name as it is spelled, or else the one column that differs from it in case alone. */
  public @Nullable Integer position(String name) {
    Integer exact = positions.get(name);
    if (exact != null) {
      return exact;
    }
    if (!haveNames() && name.matches(POSITION + "[1-9][0-9]{0,8}")) {
      int column = Integer.parseInt(name.substring(POSITION.length())) - 1;
      return column < count ? column : null;
    }
    int similar = positionsInAnyCase.getOrDefault(name.toUpperCase(Locale.ROOT), AMBIGUOUS);
    return similar == AMBIGUOUS ? null : similar;
  }

  /** Returns the column of classes, or −1 if none is asked for. */
  int classColumn(Selection selection) throws IOException {
    String name = selection.classColumn();
    return name == null ? -1 : find(name);
  }

  /** Returns the column of weights, or −1 if none is asked for. */
  int weightColumn(Selection selection) throws IOException {
    String name = selection.weightColumn();
    int column = name == null ? -1 : find(name);
    if (column >= 0 && column == classColumn(selection)) {
      throw new IOException(describe(column) + " cannot hold both the weights and the classes");
    }
    return column;
  }

  /** Returns whether the selection names the features, so that none may be left out. */
  boolean areChosenBy(Selection selection) {
    List<String> ofModel = selection.modelColumns();
    return !selection.columns().isEmpty()
        || (!ofModel.isEmpty() && (haveNames() || ofModel.getFirst().startsWith(POSITION)));
  }

  /** Returns the chosen columns, or else all of them, less ignored ones, classes and weights. */
  int[] features(Selection selection) throws IOException {
    boolean[] excluded = new boolean[count()];
    for (int column : findAll(selection.ignored())) {
      excluded[column] = true;
    }
    for (int column : new int[] {classColumn(selection), weightColumn(selection)}) {
      if (column >= 0) {
        excluded[column] = true;
      }
    }
    int[] candidates = candidates(selection);
    int kept = 0;
    for (int column : candidates) {
      if (!excluded[column]) {
        candidates[kept++] = column;
      } else if (selection.columns().isEmpty() && areChosenBy(selection)) {
        throw new IOException("the model needs " + describe(column) + ", so it cannot be left out");
      }
    }
    return Arrays.copyOf(candidates, kept);
  }

  private int[] candidates(Selection selection) throws IOException {
    if (!areChosenBy(selection)) {
      int[] all = new int[count];
      for (int column = 0; column < count; column++) {
        all[column] = column;
      }
      return all;
    }
    if (selection.columns().isEmpty()) {
      return findModelColumns(selection.modelColumns());
    }
    int[] chosen = findAll(selection.columns());
    boolean[] seen = new boolean[count()];
    List<String> chosenNames = new ArrayList<>();
    for (int i = 0; i < chosen.length; i++) {

      if (seen[chosen[i]]) {
        throw new IOException(describe(chosen[i]) + " is chosen twice");
      }
      seen[chosen[i]] = true;
      chosenNames.add(name(chosen[i]));
    }
    boolean modelsOwn =
        haveNames() && Set.copyOf(chosenNames).equals(Set.copyOf(selection.modelColumns()));
    return modelsOwn ? findModelColumns(selection.modelColumns()) : chosen;
  }

  private int[] findModelColumns(List<String> wanted) throws IOException {
    int[] found = new int[wanted.size()];
    Set<Integer> used = new HashSet<>();
    for (int i = 0; i < found.length; i++) {
      Integer position = position(wanted.get(i));
      if (position == null || !used.add(position)) {
        throw new IOException(
            "the model needs a column %s, but %s. If they were renamed, list them with --columns in"
                    .formatted(Cells.quote(wanted.get(i)), listing())
                + " the model's order: "
                + list(wanted));
      }
      found[i] = position;
    }
    return found;
  }

  /** Finds the labels in a file of labels: the one column besides ids, or the one named so. */
  public int onlyLabels() throws IOException {
    List<Integer> candidates = new ArrayList<>();
    for (int column = 0; column < count; column++) {
      if (!mayIdentify(column)) {
        candidates.add(column);
      }
    }
    if (candidates.size() > 1) {
      candidates.removeIf(column -> !ColumnNames.isClass(name(column)));
    }
    if (candidates.size() != 1) {
      throw new IOException(
          "a file of labels must have one column, or one named cluster, label, class or target, but"
              + " "
              + listing());
    }
    return candidates.getFirst();
  }

  public String listing() {
    return haveNames()
        ? "the columns are " + list(names)
        : "the file has no header, so its columns are numbered 1 to " + count;
  }

  /** Lists the first few names. */
  public static String list(List<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names.subList(0, Math.min(LISTED, names.size()))) {
      shown.add(Cells.quote(name));
    }
    String more = names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "";
    return String.join(", ", shown) + more;
  }
}
