package dev.spectralbridges.methods;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.engine.fitting.Numbering;
import java.util.List;

/** The labels, sizes and notices that the result of every method has. */
public class MethodFit implements Clustering {
  final Numbering numbering;
  private final List<String> notices;

  MethodFit(Numbering numbering, List<String> notices) {
    this.numbering = numbering;
    this.notices = List.copyOf(notices);
  }

  @Override
  public final int[] labels() {
    return numbering.labels();
  }

  @Override
  public final int clusters() {
    return numbering.clusters();
  }

  @Override
  public final int[] sizes() {
    return numbering.sizes();
  }

  @Override
  public final List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + "[clusters=" + clusters() + "]";
  }
}
