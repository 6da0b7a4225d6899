package dev.spectralbridges.methods;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Reads the tables that {@code reference/neighbours.py} writes. */
final class NeighbourFixtures {
  private NeighbourFixtures() {}

  static double[][] table(String name) {
    String path = "/reference/neighbours/" + name + ".csv";
    try (InputStream in = NeighbourFixtures.class.getResourceAsStream(path)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int[] column(String name, int column) {
    return Arrays.stream(table(name)).mapToInt(row -> (int) row[column]).toArray();
  }

  /** Numbers clusters by their first rows, and keeps noise, so equal partitions become equal. */
  static int[] partition(int[] labels) {
    var order = Arrays.stream(labels).filter(label -> label >= 0).distinct().boxed().toList();
    return Arrays.stream(labels).map(order::indexOf).toArray();
  }
}
