package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;

/** Points from anywhere that wait for a block to fill, and are then searched together. */
final class SearchQueue {
  /** Receives a point, whose values start at this offset, and its nearest centre. */
  @FunctionalInterface
  interface Receiver {
    void accept(int point, float[] rows, int offset, int nearest);
  }

  private final Points points;
  private final Centres.Search search;
  private final Receiver receiver;
  private final int[] waiting;
  private final int[] found;
  private int count;

  SearchQueue(Points points, Centres searched, int blockRows, Receiver receiver) {
    this.points = points;
    this.receiver = receiver;
    search = searched.new Search(blockRows);
    waiting = new int[blockRows];
    found = new int[blockRows];
  }

  void add(int point) {
    points.load(point, search.rows, count);
    waiting[count++] = point;
    if (count == waiting.length) {
      flush();
    }
  }

  void flush() {
    search.assign(count, found, 0);
    for (int r = 0; r < count; r++) {
      receiver.accept(waiting[r], search.rows, r * points.columns(), found[r]);
    }
    count = 0;
  }
}
