package dev.spectralbridges.methods.hierarchy;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.kernels.graph.MergeTree;
import java.util.ArrayList;
import java.util.List;

/** Collects the merges in the order in which they are found, each named by a row of either side. */
final class Joins {
  private record Join(int one, int other, double height) {}

  private final List<Join> joins = new ArrayList<>();
  private final int rows;
  private final Monitor monitor;
  private double reported;

  Joins(int rows, Monitor monitor) {
    this.rows = rows;
    this.monitor = monitor;
  }

  boolean isComplete() {
    return joins.size() == rows - 1;
  }

  void add(int one, int other, double height) {
    joins.add(new Join(one, other, height));
    if (joins.size() % 256 == 0) {
      double left = 1 - (double) joins.size() / rows;
      double done = 0.8 * (1 - left * left);
      monitor.advance(Stage.CLUSTERING, done - reported);
      reported = done;
    }
  }

  MergeTree toTree() {
    return MergeTree.of(
        joins.stream().mapToInt(Join::one).toArray(),
        joins.stream().mapToInt(Join::other).toArray(),
        joins.stream().mapToDouble(Join::height).toArray());
  }
}
