package dev.spectralbridges.benchmarks.regression;

import dev.spectralbridges.benchmarks.regression.Fork.Cost;
import dev.spectralbridges.benchmarks.regression.Fork.Side;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One benchmark on two builds. Each round starts a JVM for each, and lets them take short turns, so
 * that what else the machine is doing slows both alike.
 */
final class Comparison {
  private static final int FEWEST_TURNS = 4;
  private static final double FEWEST_SECONDS = 0.6;

  /** JVMs that took long to warm up are measured for this share of that time. */
  private static final double OF_WARM_UP = 0.25;

  private record Turn(Cost before, Cost now) {}

  final Workload workload;
  final Change change;
  private final Side before;
  private final Side now;
  private final List<Turn> allTurns = new ArrayList<>();
  private double seconds;

  Comparison(Workload workload, Side before, Side now, Change change) {
    this.workload = workload;
    this.before = before;
    this.now = now;
    this.change = change;
  }

  /** Measures one more pair of JVMs. The builds take turns in starting first. */
  void addPair() throws IOException, InterruptedException {
    while (!tryPair()) {
      // JVMs that made fixtures have compiled other code than a user's would.
    }
  }

  private boolean tryPair() throws IOException, InterruptedException {
    long start = System.nanoTime();
    long fixtures = now.fixtures();
    boolean swapped = change.pairs() % 2 == 1;
    List<Turn> turns = new ArrayList<>();
    try (Fork first = new Fork(swapped ? now : before, workload);
        Fork second = new Fork(swapped ? before : now, workload)) {
      first.awaitReady();
      second.awaitReady();
      if (now.fixtures() > fixtures) {
        return false;
      }
      Fork old = swapped ? second : first;
      Fork fresh = swapped ? first : second;
      double warmUp = since(start);
      double end = warmUp + Math.max(FEWEST_SECONDS, OF_WARM_UP * warmUp);
      do {
        boolean oldFirst = swapped == (turns.size() % 2 == 1);
        Cost one = (oldFirst ? old : fresh).turn();
        Cost other = (oldFirst ? fresh : old).turn();
        turns.add(oldFirst ? new Turn(one, other) : new Turn(other, one));
      } while (!workload.cold()
          && (turns.size() < FEWEST_TURNS || turns.size() % 2 == 1 || since(start) < end));
    }
    change.add(
        Math.exp(
            midmean(turns, t -> Math.log(t.now().microseconds() / t.before().microseconds()))));
    allTurns.addAll(turns);
    seconds += since(start);
    return true;
  }

  /** Returns the mean of the middle half, which a few disturbed turns do not move. */
  private static double midmean(List<Turn> turns, ToDoubleFunction<Turn> value) {
    int cut = turns.size() / 4;
    return turns.stream()
        .mapToDouble(value)
        .sorted()
        .skip(cut)
        .limit(turns.size() - 2L * cut)
        .average()
        .orElseThrow();
  }

  static double since(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Returns the time that measuring has taken. */
  double seconds() {
    return seconds;
  }

  Cost costBefore() {
    return new Cost(
        midmean(allTurns, t -> t.before().microseconds()),
        midmean(allTurns, t -> t.before().bytes()));
  }

  Cost costNow() {
    return new Cost(
        midmean(allTurns, t -> t.now().microseconds()), midmean(allTurns, t -> t.now().bytes()));
  }
}
