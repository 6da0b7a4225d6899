package dev.spectralbridges.methods;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Function;

/** Distances by their definitions, and the fixtures of the methods that take a metric. */
final class Pairs {
  private Pairs() {}

  /** Returns all distances; those to be passed as precomputed are Euclidean. */
  static double[][] distances(double[][] rows, Metric metric) {
    double[][] all = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        all[i][j] = distance(rows[i], rows[j], metric);
        all[j][i] = all[i][j];
      }
    }
    return all;
  }

  static double distance(double[] a, double[] b, Metric metric) {
    return switch (metric) {
      case EUCLIDEAN, PRECOMPUTED -> Math.sqrt(Samples.squaredDistance(a, b));
      case MANHATTAN -> Arrays.stream(Samples.minus(a, b)).map(Math::abs).sum();
      case COSINE -> 1 - Samples.dot(a, b) / Math.sqrt(Samples.dot(a, a) * Samples.dot(b, b));
    };
  }

  /** Returns what a method takes under this metric: the rows, or their distances. */
  static double[][] input(double[][] rows, Metric metric) {
    return metric == Metric.PRECOMPUTED ? distances(rows, metric) : rows;
  }

  static double[][] column(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  static <T> T on(double[][] rows, Function<Matrix, T> fit) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return fit.apply(points);
    }
  }

  static JsonNode fixture(String name) throws IOException {
    try (InputStream in = Pairs.class.getResourceAsStream("/reference/" + name)) {
      return new ObjectMapper().readTree(in);
    }
  }

  static double[][] table(JsonNode node) {
    return new ObjectMapper().convertValue(node, double[][].class);
  }
}
