package dev.spectralbridges.engine.ranking;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * A sum of regression trees, as {@code training/train.py} writes it: the number of trees and of
 * nodes, and then the nodes in preorder. A split is a byte for the feature and a float for the
 * threshold, and a leaf is the byte 255 and its value in half precision. The terms of a {@link
 * LinearScore} may follow, which is added.
 */
final class Forest {
  private static final int LEAF = 255;

  /** Scores candidates of any k, of one k, and how likely the rows of a candidate have groups. */
  static final Forest ANY_K = load("any-k");

  static final Forest GIVEN_K = load("given-k");
  static final Forest GROUPS = load("groups");

  private final int[] roots;
  private final int[] features;
  private final float[] values;

  /** A node's left child follows it. */
  private final int[] rights;

  private final LinearScore start;

  private Forest(ByteBuffer in) {
    roots = new int[in.getInt()];
    features = new int[in.getInt()];
    values = new float[features.length];
    rights = new int[features.length];
    for (int tree = 0, node = 0; tree < roots.length; tree++) {
      roots[tree] = node;
      node = read(in, node);
    }
    start = new LinearScore(in.asFloatBuffer());
  }

  private static Forest load(String name) {
    try (InputStream in = Forest.class.getResourceAsStream(name + ".trees")) {
      return new Forest(
          ByteBuffer.wrap(
              Objects.requireNonNull(in, name + ".trees is not in the jar").readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a subtree, and returns the node after it. */
  private int read(ByteBuffer in, int node) {
    features[node] = Byte.toUnsignedInt(in.get());
    if (features[node] == LEAF) {
      values[node] = Float.float16ToFloat(in.getShort());
      return node + 1;
    }
    values[node] = in.getFloat();
    rights[node] = read(in, node + 1);
    return read(in, rights[node]);
  }

  double[] scores(float[][] descriptions) {
    double[] sums = new double[descriptions.length];
    int[] order = new int[sums.length];
    for (int at = 0; at < sums.length; at++) {
      sums[at] = start.of(descriptions[at]);
      order[at] = at;
    }
    for (int root : roots) {
      add(root, descriptions, order, 0, order.length, sums);
    }
    return sums;
  }

  /**
   * Sends a run of descriptions down a subtree together. Sorting them at each split needs no
   * branch, where one description alone would have every other split mispredicted.
   */
  private void add(int node, float[][] descriptions, int[] order, int from, int to, double[] sums) {
    for (; features[node] != LEAF && from < to; node = rights[node]) {
      int feature = features[node];
      float threshold = values[node];
      int front = from;
      for (int at = from; at < to; at++) {
        int which = order[at];
        order[at] = order[front];
        order[front] = which;
        front += ~Float.floatToRawIntBits(threshold - descriptions[which][feature] + 0f) >>> 31;
      }
      if (front > from) {
        add(node + 1, descriptions, order, from, front, sums);
      }
      from = front;
    }
    for (int at = from; at < to; at++) {
      sums[order[at]] += values[node];
    }
  }
}
