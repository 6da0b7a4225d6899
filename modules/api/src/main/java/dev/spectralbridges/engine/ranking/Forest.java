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

  double score(float[] description) {
    double sum = start.of(description);
    for (int root : roots) {
      int node = root;
      while (features[node] != LEAF) {
        node = description[features[node]] <= values[node] ? node + 1 : rights[node];
      }
      sum += values[node];
    }
    return sum;
  }
}
