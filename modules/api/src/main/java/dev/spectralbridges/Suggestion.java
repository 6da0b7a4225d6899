package dev.spectralbridges;

/** A number of clusters with the evidence for it. */
public final class Suggestion {
  private final int clusters;
  private final double score;
  private final double agreement;
  private final double eigengap;

  Suggestion(int clusters, double score, double agreement, double eigengap) {
    this.clusters = clusters;
    this.score = score;
    this.agreement = agreement;
    this.eigengap = eigengap;
  }

  /** Returns k. */
  public int clusters() {
    return clusters;
  }

  /** Returns what the ranking goes by; higher is better. It compares values of k, not data sets. */
  public double score() {
    return score;
  }

  /** Returns the mean adjusted Rand index between tessellations of neighbouring scales. */
  public double agreement() {
    return agreement;
  }

  /** Returns the mean normalised eigengap of the tessellations. */
  public double eigengap() {
    return eigengap;
  }

  @Override
  public String toString() {
    return "Suggestion[clusters=%d, score=%s, agreement=%s, eigengap=%s]"
        .formatted(clusters, score, agreement, eigengap);
  }
}
