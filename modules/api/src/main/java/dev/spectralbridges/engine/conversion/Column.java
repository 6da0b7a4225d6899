package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.rows.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One column of the table that a matrix was made from, in a sample of its rows.
 *
 * @param first the first of its features
 * @param values for each feature, its value in each row of the sample; NaN for a gap
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
record Column(String name, Kind kind, int first, double[][] values) {
  private static final int SAMPLE_ROWS = 4096;
  private static final int FEWEST_SAMPLE_ROWS = 256;
  private static final int SAMPLE_VALUES = 1 << 21;

  private static final int FEW = 4;

  /** What a column holds. */
  enum Kind {
    AMOUNT,
    /** Yes and no, or a few steps. Such a column lays the rows in sheets, as a category does. */
    FEW_VALUES,
    /** Dummies named {@code column=value}. */
    CATEGORY,
    /** Features named {@code column[i]}, such as an embedding. */
    LIST
  }

  /** Returns the rows of the sample, rising. */
  static int[] sample(Matrix points) {
    int size = Math.clamp(SAMPLE_VALUES / points.columns(), FEWEST_SAMPLE_ROWS, SAMPLE_ROWS);
    return points.rows() <= size
        ? IntStream.range(0, points.rows()).toArray()
        : Points.stratified(points.rows(), size, new SplittableRandom(0));
  }

  static List<Column> of(Matrix points, int[] rows) {
    double[][] values = new double[points.columns()][rows.length];
    float[] stored = new float[points.columns()];
    for (int r = 0; r < rows.length; r++) {
      points.copyStored(rows[r], 1, stored, 0);
      for (int j = 0; j < stored.length; j++) {
        values[j][r] = points.origin(j) + points.unit(j) * stored[j];
      }
    }
    List<String> names = points.columnNames();
    List<Column> columns = new ArrayList<>();
    for (int first = 0, end; first < values.length; first = end) {
      String name = names.isEmpty() ? Integer.toString(first + 1) : names.get(first);
      boolean dummy = name.indexOf('=') > 0 && isDummy(values[first]);
      String start =
          dummy
              ? name.substring(0, name.indexOf('=') + 1)
              : name.endsWith("[0]") ? name.substring(0, name.length() - 2) : "";
      end = first + 1;
      while (!start.isEmpty()
          && end < values.length
          && names.get(end).startsWith(start)
          && (!dummy || isDummy(values[end]))) {
        end++;
      }
      double[][] own = Arrays.copyOfRange(values, first, end);
      columns.add(
          end - first > 1
              ? new Column(
                  start.substring(0, start.length() - 1),
                  dummy ? Kind.CATEGORY : Kind.LIST,
                  first,
                  own)
              : new Column(name, hasFewValues(own[0]) ? Kind.FEW_VALUES : Kind.AMOUNT, first, own));
    }
    return columns;
  }

  private static boolean isDummy(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
  }

  private static boolean hasFewValues(double[] values) {
    long distinct =
        Arrays.stream(values)
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(FEW + 1)
            .count();
    return distinct <= Math.clamp(values.length / FEW, 2, FEW);
  }

  /** Returns the values of a feature, rising and without gaps. */
  double[] sorted(int feature) {
    return Arrays.stream(values[feature]).filter(value -> !Double.isNaN(value)).sorted().toArray();
  }

  boolean isDiscrete() {
    return kind == Kind.FEW_VALUES || kind == Kind.CATEGORY;
  }

  /** Returns which of its values each row of a discrete column has, or −1 for a gap. */
  int[] codes() {
    double[] first = values[0];
    int[] codes = new int[first.length];
    Arrays.fill(codes, -1);
    double[] steps = Arrays.stream(sorted(0)).distinct().toArray();
    for (int r = 0; r < codes.length; r++) {
      for (int j = 0; j < values.length; j++) {
        codes[r] =
            kind == Kind.CATEGORY
                ? (values[j][r] == 1 ? j : codes[r])
                : Math.max(-1, Arrays.binarySearch(steps, first[r]));
      }
    }
    return codes;
  }
}
