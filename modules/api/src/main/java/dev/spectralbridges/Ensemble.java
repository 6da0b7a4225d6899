package dev.spectralbridges;

import dev.spectralbridges.Training.Member;
import dev.spectralbridges.Training.Order;
import dev.spectralbridges.Training.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The tessellations of a fit, finest first. They run side by side and share the threads. */
final class Ensemble {
  static final int DEFAULT_SIZE = 16;

  private final Job job;
  private final int[] cells;
  private final Training training;

  /** Plans tessellations at the scales that suit k clusters, each able to hold the most. */
  Ensemble(Job job, int size, int k, int mostClusters) {
    this.job = job;
    cells = CellCounts.plan(job, k, mostClusters, job.options().cells(), size);
    training = new Training(job, cells, mostClusters);
  }

  int size() {
    return cells.length;
  }

  Training training() {
    return training;
  }

  /** Hands each member over with its place, so that its m × m matrices need not outlive it. */
  void forEach(double share, BiConsumer<Integer, Member> action) {
    double allCells = Arrays.stream(cells).asDoubleStream().sum();
    List<Order> orders = new ArrayList<>();
    for (int t = 0; t < size(); t++) {
      Recipe recipe =
          size() == 1
              ? Recipe.paper(job.options(), cells[t])
              : Recipe.voter(job.options(), cells[t], t);
      orders.add(new Order(recipe, share * cells[t] / allCells, job.random().split()));
    }
    if (training.passes().areShared()) {
      training.make(orders, action);
    } else {
      job.workers().forEach(size(), t -> action.accept(t, training.member(orders.get(t))));
    }
  }
}
