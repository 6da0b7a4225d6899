package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The folder of public data. */
record DataFolder(Path root) {

  /** Reads a CSV file whose column {@code label} holds the classes. */
  Sample csv(String name) throws IOException {
    Selection selection = new Selection(List.of(), List.of(), "label", List.of());
    try (Table table = Tables.read(root.resolve(name), selection)) {
      return new Sample(rows(table.matrix()), Objects.requireNonNull(table.classes()));
    }
  }

  /** Reads an array and the file of its classes. */
  Sample array(String name, String labels) throws IOException {
    try (Matrix matrix = matrix(name)) {
      return new Sample(rows(matrix), classes(labels));
    } catch (IllegalArgumentException e) {
      throw new IOException(root.resolve(labels) + ": " + e.getMessage(), e);
    }
  }

  /** Reads a set by its name in scores.csv. */
  Sample set(String name) throws IOException {
    return Files.exists(root.resolve(name + ".csv"))
        ? csv(name + ".csv")
        : array(name + ".npy", name.replace("mnist-pca32", "mnist-sample") + "-labels.npy");
  }

  /** Returns some columns of a file of scores for each set, with NaN for no score. */
  Map<String, List<Double>> scores(String name, List<String> columns) throws IOException {
    List<String> file = lines(name);
    List<String> header = file.isEmpty() ? List.of() : List.of(file.getFirst().split(",", -1));
    if (!header.containsAll(columns)) {
      throw new IOException(root.resolve(name) + ": expected the columns " + columns);
    }
    Map<String, List<Double>> scores = new LinkedHashMap<>();
    for (String line : file.subList(1, file.size())) {
      String[] fields = line.split(",", -1);
      scores.put(
          fields[0],
          columns.stream()
              .map(column -> fields[header.indexOf(column)])
              .map(score -> score.isEmpty() ? Double.NaN : Double.parseDouble(score))
              .toList());
    }
    return scores;
  }

  Matrix matrix(String name) throws IOException {
    return Tables.readMatrix(root.resolve(name));
  }

  int[] classes(String name) throws IOException {
    return Tables.readClasses(root.resolve(name), null);
  }

  List<String> lines(String name) throws IOException {
    Path file = root.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file");
    }
    return Files.readAllLines(file);
  }

  private static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][];
    Arrays.setAll(rows, matrix::row);
    return rows;
  }
}
