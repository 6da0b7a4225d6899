package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Records;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;

/** The values of one column, each of which is a feature of 0 and 1 named {@code column=value}. */
final class Categories {
  static final int MOST = 1000;

  /** A column that nobody has named is left out if it has more values. */
  private static final int MOST_GUESSED = 250;

  final boolean guessed;
  boolean overflows;
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<String> known;
  private final Set<String> unseen = new LinkedHashSet<>();
  private long unseenRows;
  private long firstUnseenLine;

  /**
   * Takes the values of a model, from this slot on. Without any, values are collected as they come.
   */
  Categories(List<String> known, int firstSlot, boolean guessed) {
    this.guessed = guessed;
    this.known = known;
    known.forEach(value -> slots.put(value, firstSlot + slots.size()));
  }

  boolean areKnown() {
    return !known.isEmpty();
  }

  /** Returns the slot of a value, or −1 if the model does not know it or there are too many. */
  int slot(String value, long line, IntSupplier newSlot) {
    Integer slot = slots.get(value);
    if (slot != null) {
      return slot;
    }
    if (areKnown()) {
      firstUnseenLine = unseenRows++ == 0 ? line : firstUnseenLine;
      if (unseen.size() < MOST) {
        unseen.add(value);
      }
      return -1;
    }
    overflows |= slots.size() == (guessed ? MOST_GUESSED : MOST);
    return overflows ? -1 : slots.computeIfAbsent(value, _ -> newSlot.getAsInt());
  }

  /** Hands out the values with their slots, in the model's order or else sorted. */
  void forEach(ObjIntConsumer<String> action) {
    for (String value : areKnown() ? known : new TreeSet<>(slots.keySet())) {
      action.accept(value, Objects.requireNonNull(slots.get(value)));
    }
  }

  void tell(Records records, int column, boolean filled, List<String> notices) {
    if (unseenRows > 0) {
      notices.add(
          "%s: the model has not seen the %s %s, which counts as %s; rows with such a value: %s"
              .formatted(
                  records.place(firstUnseenLine, column, -1),
                  unseen.size() == 1 ? "value" : "values",
                  Columns.list(List.copyOf(unseen)),
                  filled ? "a gap" : "none of its categories",
                  unseenRows));
    }
  }
}
