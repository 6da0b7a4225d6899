package dev.spectralbridges.kernels.rows;

import java.util.Arrays;

/** Numbered items, sorted by the group that each is in. Within a group they keep their order. */
public final class Grouping {
  private final int[] starts;
  private final int[] items;

  public Grouping(int[] groupOfItem, int groups) {
    starts = new int[groups + 1];
    for (int group : groupOfItem) {
      starts[group + 1]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    int[] next = starts.clone();
    items = new int[groupOfItem.length];
    for (int item = 0; item < items.length; item++) {
      items[next[groupOfItem[item]]++] = item;
    }
  }

  /** Numbers groups from 0 in the order of their first items, in place, and returns their count. */
  public static int renumber(int[] groupOfItem) {
    int highest = 0;
    for (int group : groupOfItem) {
      highest = Math.max(highest, group);
    }
    int[] numbers = new int[highest + 1];
    Arrays.fill(numbers, -1);
    int seen = 0;
    for (int item = 0; item < groupOfItem.length; item++) {
      if (numbers[groupOfItem[item]] < 0) {
        numbers[groupOfItem[item]] = seen++;
      }
      groupOfItem[item] = numbers[groupOfItem[item]];
    }
    return seen;
  }

  /** Returns, for each item, what a table has for its group. */
  public static int[] compose(int[] groupOfItem, int[] ofGroup) {
    int[] ofItem = new int[groupOfItem.length];
    for (int item = 0; item < ofItem.length; item++) {
      ofItem[item] = ofGroup[groupOfItem[item]];
    }
    return ofItem;
  }

  /** Returns the first position of a group, or the number of items for the group after the last. */
  public int start(int group) {
    return starts[group];
  }

  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  public int item(int position) {
    return items[position];
  }

  public int[] members(int group) {
    return Arrays.copyOfRange(items, starts[group], starts[group + 1]);
  }
}
