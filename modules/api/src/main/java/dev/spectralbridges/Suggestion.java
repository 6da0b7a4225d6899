package dev.spectralbridges;

import dev.spectralbridges.engine.bridges.Suggester.Evidence;
import java.util.List;

/** A number of clusters with the evidence for it. */
public final class Suggestion {
  private final Evidence evidence;

  private final List<String> notices;

  Suggestion(Evidence evidence, List<String> notices) {
    this.evidence = evidence;
    this.notices = notices;
  }

  /** Returns k. */
  public int clusters() {
    return evidence.clusters();
  }

  /** Returns what the ranking goes by; higher is better. It compares values of k, not data sets. */
  public double score() {
    return evidence.score();
  }

  /** Returns the mean adjusted Rand index between tessellations of neighbouring scales. */
  public double agreement() {
    return evidence.agreement();
  }

  /** Returns the mean normalised eigengap of the tessellations. */
  public double eigengap() {
    return evidence.eigengap();
  }

  /** Returns what a user should know of the whole ranking, such as that two values nearly tie. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return "Suggestion[clusters=%d, score=%s, agreement=%s, eigengap=%s]"
        .formatted(clusters(), score(), agreement(), eigengap());
  }
}
