package dev.spectralbridges.engine.ranking;

import java.nio.FloatBuffer;

/**
 * A weighted sum of a description's values, each held between a low and a high. It carries over to
 * unfamiliar rows better than trees do. It is learnt from real tables and embeddings, and fades out
 * from four intrinsic dimensions to two, where clusters are shapes.
 */
final class LinearScore {
  /** The low, the high and the weight of each value in turn. */
  private final float[] terms;

  LinearScore(FloatBuffer in) {
    terms = new float[in.remaining()];
    in.get(terms);
  }

  double of(float[] description) {
    double sum = 0;
    for (int at = 0; at < terms.length; at += 3) {
      sum +=
          (double) Math.min(Math.max(description[at / 3], terms[at]), terms[at + 1])
              * terms[at + 2];
    }
    return sum * Math.clamp(Descriptions.dimension(description) / 2 - 1, 0, 1);
  }
}
