package dev.spectralbridges.io.labels;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.table.ColumnNames;
import dev.spectralbridges.io.table.InputRows;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.TextColumn;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the labels of a file with the rows of the input: by their ids if both have some, or else by
 * position.
 */
public final class LabelJoin {
  private record Pair(TextColumn ofInput, TextColumn ofLabels) {
    /** Two columns of one name that says "id" must agree. Others may be alike by chance. */
    boolean isBinding() {
      String name = ofInput.name();
      return hasOneName()
          && (ofInput.identifies() || ofLabels.identifies())
          && !ColumnNames.isUnnamed(name)
          && !ColumnNames.isIndex(name);
    }

    boolean hasOneName() {
      return id(ofInput.name()).equalsIgnoreCase(id(ofLabels.name()));
    }

    boolean areIds() {
      return ofInput.identifies() && ofLabels.identifies();
    }

    /** The numbers of rows come last, since any program may have counted them afresh. */
    int rank() {
      return isBinding()
          ? 0
          : countsRows(ofInput) || countsRows(ofLabels)
              ? (hasOneName() ? 3 : 4)
              : hasOneName() ? 1 : 2;
    }

    private static boolean countsRows(TextColumn column) {
      return ColumnNames.isUnnamed(column.name()) || ColumnNames.isIndex(column.name());
    }
  }

  private final InputRows rows;
  private final LabelFile file;
  private final String source;
  private final List<String> notices;

  /** Starts a join. The source is the name of the labels' file, for messages. */
  public LabelJoin(InputRows rows, LabelFile file, String source, List<String> notices) {
    this.rows = rows;
    this.file = file;
    this.source = source;
    this.notices = notices;
  }

  /** Returns the labels of the matrix's rows. */
  public Labels labels() {
    List<Pair> pairs = new ArrayList<>();
    rows.keys().forEach(ours -> file.keys().forEach(theirs -> pairs.add(new Pair(ours, theirs))));
    pairs.removeIf(pair -> !pair.hasOneName() && !pair.areIds());
    pairs.sort(Comparator.comparingInt(Pair::rank));
    String failure = null;
    boolean binding = false;
    for (Pair pair : pairs) {
      if (binding && !pair.isBinding()) {
        break;
      }
      int[] partners = new int[rows.count()];
      String problem = match(pair, partners);
      if (problem == null) {
        return joined(pair, partners);
      }
      if (failure == null && (pair.isBinding() || pair.areIds())) {
        failure = problem;
        binding = pair.isBinding();
      }
    }
    if (binding && !pairs.stream().filter(Pair::isBinding).allMatch(this::isInStep)) {
      throw new IllegalArgumentException(
          source
              + ": "
              + failure
              + "; correct it, or pair the rows in their order with --by-position");
    }
    if (failure != null && !binding) {
      notices.add(
          "the labels of " + source + " are paired with the rows by position, since " + failure);
    }
    return byPosition();
  }

  /** Spells an id one way, without the apostrophe that keeps a spreadsheet from running it. */
  static String id(String text) {
    String id = Cells.canonical(text);
    String bare = id.startsWith("'") ? Cells.trim(id.substring(1)) : "";
    return TextColumn.looksLikeFormula(bare) ? Cells.canonical(bare) : id;
  }

  /** Finds each row's partner, and returns null or why that cannot be done. */
  private @Nullable String match(Pair pair, int[] partners) {
    Map<String, Integer> places = new HashMap<>();
    for (int row = 0; row < pair.ofLabels.rows(); row++) {
      String id = id(pair.ofLabels.get(row));
      if (!id.isEmpty() && places.put(id, row) != null) {
        return "the id %s comes twice in the labels' column %s"
            .formatted(Cells.quote(id), Cells.quote(pair.ofLabels.name()));
      }
    }
    BitSet used = new BitSet();
    for (int row = 0; row < partners.length; row++) {
      String id = id(pair.ofInput.get(row));
      Integer partner = places.get(id);
      if (partner == null && rows.isSkipped(row)) {
        continue;
      }
      if (partner == null || (used.get(partner) && !pair.isBinding())) {
        return "the id %s of the input's row %s, in column %s, has no label of its own"
            .formatted(Cells.quote(id), row + 1, Cells.quote(pair.ofInput.name()));
      }
      used.set(partner);
      partners[row] = partner;
    }
    return null;
  }

  /** Ids that repeat or have gaps do no harm if both files list them in one order. */
  private boolean isInStep(Pair pair) {
    return pair.ofLabels.rows() == rows.count()
        && IntStream.range(0, rows.count())
            .allMatch(row -> id(pair.ofInput.get(row)).equals(id(pair.ofLabels.get(row))));
  }

  private Labels joined(Pair pair, int[] partners) {
    if (!isInStep(pair)) {
      notices.add(
          "the labels of %s are joined to the rows on the column %s; --by-position pairs them in their order"
              .formatted(source, Cells.quote(pair.ofInput.name())));
    }
    return rows.pick(file.labels(), row -> partners[row]);
  }

  /**
   * Returns the labels of the matrix's rows, in order. Empty labels after the last row, which come
   * from blank lines, do no harm.
   */
  private Labels byPosition() {
    int[] classes = file.labels().classes();
    int filled = classes.length;
    while (filled > rows.count() && classes[filled - 1] < 0) {
      filled--;
    }
    if (filled == rows.count() + 1 && file.mayStartWithName()) {
      notices.add(
          source
              + " has one line more than the input has rows, so its first line, 0, is read as a"
              + " header");
      return rows.pick(file.labels(), row -> row + 1);
    }
    if (filled != rows.count()) {
      throw new IllegalArgumentException(
          "%s has %s labels, but the input has %s rows"
              .formatted(source, classes.length, rows.count()));
    }
    return rows.pick(file.labels(), row -> row);
  }
}
