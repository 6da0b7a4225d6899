package dev.spectralbridges.benchmarks.scores;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A set of the public data, read through the released API so that any build can. */
final class LabelledSet implements AutoCloseable {
  private static final String LABEL = "label";
  private static final String ENDING = "\\.(csv|npy|csv\\.gz|svm\\.gz)$|-images-idx3-ubyte\\.gz$";

  /** The class of each row, or −1 for one that is not scored. */
  final int[] classes;

  final Matrix rows;
  private final String name;

  /** Lists the sets that have classes, as {@code folder/name}. */
  static List<String> names(Path data) throws IOException {
    List<String> names = new ArrayList<>();
    for (Path file : files(data)) {
      String text = file.toString();
      if (text.endsWith(".csv")) {
        try (Stream<String> lines = Files.lines(file)) {
          if (!lines.findFirst().orElse("").endsWith("," + LABEL)) {
            continue;
          }
        }
      }
      if (!text.endsWith("-labels.npy") && !text.replaceAll(ENDING, "").equals(text)) {
        names.add(name(data, file));
      }
    }
    return names;
  }

  private static List<Path> files(Path data) throws IOException {
    try (Stream<Path> all = Files.walk(data, 2, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(file -> data.relativize(file).getNameCount() == 2).sorted().toList();
    }
  }

  private static String name(Path data, Path file) {
    return data.relativize(file).toString().replace('\\', '/').replaceAll(ENDING, "");
  }

  LabelledSet(Path data, String name) throws IOException {
    this.name = name;
    Path file =
        files(data).stream()
            .filter(each -> name(data, each).equals(name))
            .findFirst()
            .orElseThrow(() -> new IOException(data + " has no set " + name));
    if (file.toString().matches(".*\\.(csv|svm)(\\.gz)?")) {
      DataFile table = DataFile.reader().ignore(LABEL).carry(LABEL).read(file);
      rows = table.matrix();
      Map<String, Integer> numbers = new HashMap<>(Map.of("", -1));
      classes =
          IntStream.range(0, rows.rows())
              .map(row -> numbers.computeIfAbsent(table.text(LABEL, row), _ -> numbers.size()))
              .toArray();
      return;
    }
    rows = DataFile.read(file).matrix();
    Path labels =
        data.resolve(
            name.equals("real/mnist")
                ? "real/mnist-labels-idx1-ubyte.gz"
                : name.replaceAll("mnist-.*", "mnist-sample") + "-labels.npy");
    try (DataFile column = DataFile.read(labels)) {
      if (column.matrix().rows() != rows.rows()) {
        throw new IOException(labels + " has another number of rows than " + file);
      }
      classes =
          IntStream.range(0, rows.rows())
              .map(row -> (int) Math.round(column.matrix().get(row, 0)))
              .toArray();
    }
  }

  /** Returns the default, with the preprocessing that the manual advises for these columns. */
  SpectralBridges.Builder options() {
    SpectralBridges.Builder options = SpectralBridges.builder();
    return rows.isSparse()
        ? options.normalize(true).pca(50)
        : options.standardize(name.equals("real/covertype") || name.equals("real/wine"));
  }

  /** Copies some rows. */
  Matrix select(int[] chosen) {
    if (rows.isSparse()) {
      int[] columns = new int[rows.columns()];
      float[] values = new float[rows.columns()];
      try (SparseBuilder builder = Matrix.sparseBuilder()) {
        for (int row : chosen) {
          builder.add(columns, values, rows.sparseRow(row, columns, values));
        }
        return builder.build(rows.columns());
      }
    }
    try (MatrixBuilder builder = Matrix.builder(rows.columns(), chosen.length)) {
      for (int row : chosen) {
        builder.add(rows.row(row));
      }
      return builder.build();
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
