package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What it takes a new JVM to read a file.
 *
 * @param before its resident bytes before reading
 * @param matrix the bytes of the matrix
 * @param squares the sum of the squares of its values
 */
public record Footprint(double before, double peak, double seconds, double matrix, double squares) {
  /** The JVM that reads. It prints the components. */
  public static void main(String[] args) throws IOException {
    long before = Resident.kilobytes();
    long start = System.nanoTime();
    try (Matrix matrix = Tables.readMatrix(Path.of(args[0]))) {
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      System.out.println(
          1024 * before
              + " "
              + 1024 * Resident.peakKilobytes()
              + " "
              + seconds
              + " "
              + matrix.segment().byteSize()
              + " "
              + squares(matrix));
    }
  }

  static double squares(Matrix matrix) {
    double squares = 0;
    for (int row = 0; row < matrix.rows(); row++) {
      for (double value : matrix.row(row)) {
        squares += value * value;
      }
    }
    return squares;
  }

  static Footprint of(Path file, List<String> flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Footprint.class.getName(),
            file.toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException("reading " + file + " failed; see above");
    }
    double[] fields =
        Arrays.stream(lines.getLast().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Footprint(fields[0], fields[1], fields[2], fields[3], fields[4]);
  }
}
