package dev.spectralbridges;

import dev.spectralbridges.serving.cells.Roster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The result of an {@link Updater}. Clusters go by their numbers, and the lists are rising. */
public final class ModelUpdate {
  /** A share has changed if it has by this factor, and by so many standard errors. */
  private static final double FACTOR = 1.5;

  private static final double ERRORS = 3;

  private final BridgeModel model;
  private final int[] labels;
  private final List<Integer> appeared;
  private final List<Integer> vanished;
  private final List<Integer> grew = new ArrayList<>();
  private final List<Integer> faded = new ArrayList<>();

  ModelUpdate(BridgeModel earlier, BridgeModel model, int[] labels) {
    this.model = model;
    this.labels = labels;
    Roster then = earlier.table().roster();
    Roster now = model.table().roster();
    appeared = only(now, then);
    vanished = only(then, now);
    double[] counts = new double[now.used()];
    Arrays.stream(labels)
        .filter(label -> label >= 0 && label < then.used())
        .forEach(label -> counts[label]++);
    double rows = Arrays.stream(counts).sum();
    double oldRows = Arrays.stream(then.rows(), 0, then.numbers().length).asDoubleStream().sum();
    for (int at = 0; at < then.numbers().length; at++) {
      int number = then.numbers()[at];
      // New clusters take rows from all others, which makes none of them grow or fade.
      double share = then.rows()[at] / oldRows;
      double widening = Math.sqrt(1 + rows / oldRows);
      if (exceeds(counts[number], share * labels.length, widening)) {
        grew.add(number);
      } else if (exceeds(share * rows, counts[number], widening) && !vanished.contains(number)) {
        faded.add(number);
      }
    }
  }

  /** The roots of counts have a standard error of a half. */
  private static boolean exceeds(double count, double other, double widening) {
    return count > FACTOR * other && 2 * (Math.sqrt(count) - Math.sqrt(other)) > ERRORS * widening;
  }

  private static List<Integer> only(Roster one, Roster other) {
    Set<Integer> others = Arrays.stream(other.numbers()).boxed().collect(Collectors.toSet());
    return Arrays.stream(one.numbers())
        .filter(number -> !others.contains(number))
        .sorted()
        .boxed()
        .toList();
  }

  /** Returns the model that has learnt. */
  public BridgeModel model() {
    return model;
  }

  /** Returns its label of each new row. */
  public int[] labels() {
    return labels.clone();
  }

  /** Returns the new clusters. */
  public List<Integer> appeared() {
    return appeared;
  }

  /** Returns the old clusters that have a clearly larger share of the new rows than they had. */
  public List<Integer> grew() {
    return grew.stream().sorted().toList();
  }

  /** Returns the old clusters that have a clearly smaller share of the new rows than they had. */
  public List<Integer> faded() {
    return faded.stream().sorted().toList();
  }

  /** Returns the old clusters that are forgotten. */
  public List<Integer> vanished() {
    return vanished;
  }

  @Override
  public String toString() {
    return "ModelUpdate[appeared=%s, grew=%s, faded=%s, vanished=%s]"
        .formatted(appeared, grew(), faded(), vanished);
  }
}
