package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/** Pieces of work that run side by side, each with random numbers of its own. */
final class Jobs {
  private final SplittableRandom random;
  private final List<Runnable> waiting = new ArrayList<>();

  Jobs(SplittableRandom random) {
    this.random = random;
  }

  /** Returns what gives the result once the work has run. */
  <T> Supplier<T> add(Function<SplittableRandom, T> work) {
    SplittableRandom own = random.split();
    List<T> result = new ArrayList<>(1);
    waiting.add(() -> result.add(work.apply(own)));
    return result::getFirst;
  }

  void run(Workers workers) {
    workers.forEach(waiting.size(), at -> waiting.get(at).run());
    waiting.clear();
  }
}
