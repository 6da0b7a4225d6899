package dev.spectralbridges.io.cell;

import java.util.Arrays;

/**
 * The numbers of one cell that holds a list, all of them or only those that are not zero. NaN is a
 * missing one.
 */
public final class NumberList {
  /** The most values in a list that holds them all. */
  public static final int MAX = 1 << 20;

  private double[] values = new double[8];
  private int[] indices = new int[0];
  private int count;
  private int sparseLength = -1;

  /** Empties the list, for values that come one after another. */
  public NumberList clear() {
    count = 0;
    sparseLength = -1;
    return this;
  }

  /** Empties the list, for values that come with their rising indices. */
  public NumberList clearSparse(int length) {
    count = 0;
    sparseLength = length;
    return this;
  }

  public void add(double value) {
    if (count == values.length) {
      if (count >= MAX && !isSparse()) {
        throw new IllegalArgumentException("a list has more than " + MAX + " values, the limit");
      }
      values = Arrays.copyOf(values, 2 * count);
    }
    values[count++] = value;
  }

  public void add(int index, double value) {
    add(value);
    if (indices.length < values.length) {
      indices = Arrays.copyOf(indices, values.length);
    }
    indices[count - 1] = index;
  }

  /**
   * Puts the entries in order, and returns an index that comes twice, or −1. With {@code sum}, such
   * entries are added up.
   */
  public int sort(boolean sum) {
    int rising = 1;
    while (rising < count && indices[rising] > indices[rising - 1]) {
      rising++;
    }
    if (rising >= count) {
      return -1;
    }
    long[] order = new long[count];
    Arrays.setAll(order, i -> ((long) indices[i] << Integer.SIZE) | i);
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOf(values, count);
    count = 0;
    for (long entry : order) {
      int index = (int) (entry >> Integer.SIZE);
      if (count == 0 || indices[count - 1] != index) {
        add(index, unsorted[(int) entry]);
      } else if (sum) {
        values[count - 1] += unsorted[(int) entry];
      } else {
        return index;
      }
    }
    return -1;
  }

  public boolean isSparse() {
    return sparseLength >= 0;
  }

  public int length() {
    return isSparse() ? sparseLength : count;
  }

  /** Returns the number of values that are stored. */
  public int count() {
    return count;
  }

  public int index(int entry) {
    return isSparse() ? indices[entry] : entry;
  }

  public double value(int entry) {
    return values[entry];
  }
}
