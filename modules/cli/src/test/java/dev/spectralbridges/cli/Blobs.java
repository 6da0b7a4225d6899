package dev.spectralbridges.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Three distant blobs of 150, 100 and 50 points, so that class i must become cluster i. */
final class Blobs {
  record Point(double x, double y, int label) {}

  static final List<Point> POINTS = points();

  private Blobs() {}

  static List<String> labels() {
    return POINTS.stream().map(point -> Integer.toString(point.label)).toList();
  }

  static Path write(Path file) throws IOException {
    return write(file, "x,y,label\n", p -> p.x + "," + p.y + "," + p.label);
  }

  static Path write(Path file, String header, Function<Point, String> line) throws IOException {
    return Files.writeString(
        file, POINTS.stream().map(line).collect(Collectors.joining("\n", header, "\n")));
  }

  private static List<Point> points() {
    Random random = new Random(1);
    int[] labels = {0, 1, 0, 2, 0, 1};
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < 300; row++) {
      int label = labels[row % labels.length];
      points.add(
          new Point(
              40 * (label == 1 ? 1 : -1) + random.nextGaussian(),
              40 * (label == 2 ? 1 : -1) + random.nextGaussian(),
              label));
    }
    return List.copyOf(points);
  }
}
