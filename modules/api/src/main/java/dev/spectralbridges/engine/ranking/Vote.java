package dev.spectralbridges.engine.ranking;

/**
 * A partition, and the chance that it is the right one.
 *
 * @param clusters among the rows that were ranked
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
public record Vote(int[] labels, int clusters, double weight) {
  public Vote with(int[] newLabels) {
    return new Vote(newLabels, clusters, weight);
  }

  Vote halved() {
    return new Vote(labels, clusters, weight / 2);
  }
}
