package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.LeftOut.Reason;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * How each column becomes features: as one number, a list of them, or categories. Each feature has
 * a slot.
 */
final class FeaturePlan {
  /** A column of lists, whose elements have the slots from {@code slot} on. */
  record ListColumn(int column, int slot, int length) {}

  /**
   * A column that starts empty and is a feature if numbers follow, or that starts as text and must
   * stay so.
   */
  record Watched(int column, int slot, Tally tally) {}

  /**
   * The features at the end: the name of each, if the columns have names, and the feature of each
   * slot or −1.
   */
  @SuppressWarnings("ArrayRecordComponent") // It only carries the array to its one reader.
  record Layout(int width, List<String> names, int[] featureOfSlot) {}

  final int[] singles;
  final int[] singleSlots;
  final BitSet booleans = new BitSet();
  final List<ListColumn> lists = new ArrayList<>();
  final Map<Integer, Categories> categories = new LinkedHashMap<>();
  final List<Watched> watched = new ArrayList<>();
  private final Columns columns;
  private final Roles roles;
  private boolean sparse;
  private boolean open;
  private int slots;

  FeaturePlan(
      Records records, Roles roles, Selection selection, ModelColumns model, List<Fields> sample)
      throws IOException {
    columns = records.columns();
    this.roles = roles;
    IntStream.Builder single = IntStream.builder();
    IntStream.Builder slot = IntStream.builder();
    for (int column : roles.features()) {
      Tally tally = Tally.of(sample, column);
      int length = listLength(records, column, tally, model);
      if (roles.isCategory(column)) {
        addCategories(
            column, model.categories().getOrDefault(column, List.of()), selection.modelWidth() > 0);
      } else if (length > 0) {
        sparse |= tally.hasSparseLists();
        lists.add(new ListColumn(column, take(length), length));
      } else {
        requireNumbers(column, tally);
        booleans.set(column, roles.areChosen() || tally.content() == Tally.Content.BOOLEANS);
        single.add(column);
        slot.add(take(1));
      }
    }
    singles = single.build().toArray();
    singleSlots = slot.build().toArray();
    for (int column : roles.watched()) {
      boolean mayCount = !selection.missing().isError() && roles.isLeftOutAs(column, Reason.EMPTY);
      watched.add(new Watched(column, mayCount ? take(1) : -1, new Tally()));
      open |= mayCount;
    }
    if (lists.size() > 1 && !roles.areChosen()) {
      throw new IOException(
          "%s and %s both hold lists of numbers; choose one with --columns or --ignore, or name both with --columns"
              .formatted(
                  columns.describe(lists.get(0).column), columns.describe(lists.get(1).column)));
    }
  }

  private static int listLength(Records records, int column, Tally tally, ModelColumns model)
      throws IOException {
    if (model.listLength(column) > 0) {
      return model.listLength(column);
    }
    return switch (tally.content()) {
      case LISTS, RAGGED_LISTS -> tally.listLength();
      case NOTHING -> records.laterListLength(column);
      default -> 0;
    };
  }

  private void requireNumbers(int column, Tally tally) throws IOException {
    if (tally.content() == Tally.Content.OTHER) {
      throw new IOException(columns.describe(column) + " does not hold numbers");
    }
    if (tally.content() == Tally.Content.TEXT && tally.isTyped()) {
      throw new IOException(
          columns.describe(column)
              + " does not hold numbers; --categories takes in text that has few values");
    }
  }

  private void addCategories(int column, List<String> known, boolean hasModel) throws IOException {
    if (hasModel && known.isEmpty()) {
      throw new IOException(
          "the model has no categories of "
              + columns.describe(column)
              + "; leave out --categories");
    }
    categories.put(column, new Categories(known, take(known.size()), roles.isGuessed(column)));
    open |= known.isEmpty();
  }

  /** Returns the first of so many new slots. */
  int take(int count) {
    int most = sparse ? Columns.MAX_SPARSE : Columns.MAX;
    if (count > most - slots) {
      throw new IllegalArgumentException("there are more than " + most + " features, the limit");
    }
    slots += count;
    return slots - count;
  }

  int slots() {
    return slots;
  }

  boolean hasSparseLists() {
    return sparse;
  }

  /** Tells whether the features are known only when all rows have been read. */
  boolean isOpen() {
    return open;
  }

  /** Puts the features in the order of their columns. */
  Layout layout() {
    int[] slotOfColumn = new int[columns.count()];
    for (int i = 0; i < singles.length; i++) {
      slotOfColumn[singles[i]] = singleSlots[i];
    }
    watched.forEach(late -> slotOfColumn[late.column] = late.slot);
    Map<Integer, ListColumn> listOfColumn = new HashMap<>();
    lists.forEach(list -> listOfColumn.put(list.column, list));
    boolean named = columns.haveNames() || !categories.isEmpty();
    int[] featureOfSlot = new int[slots];
    Arrays.fill(featureOfSlot, -1);
    List<String> names = new ArrayList<>();
    int[] width = {0};
    for (int column : roles.features()) {
      ObjIntConsumer<String> add =
          (suffix, slot) -> {
            featureOfSlot[slot] = width[0]++;
            if (named) {
              names.add(columns.title(column) + suffix);
            }
          };
      ListColumn list = listOfColumn.get(column);
      Categories values = categories.get(column);
      if (list != null) {
        for (int i = 0; i < list.length; i++) {
          add.accept(named ? "[" + i + "]" : "", list.slot + i);
        }
      } else if (values != null) {
        values.forEach((value, slot) -> add.accept("=" + value, slot));
      } else {
        add.accept("", slotOfColumn[column]);
      }
    }
    return new Layout(width[0], names, featureOfSlot);
  }
}
