package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.conversion.Advice;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices when one column, or one row, swamps the others, so that they hardly count. */
public final class ColumnScales {
  private static final int SAMPLED_VALUES = 1 << 18;
  private static final int FEWEST_SAMPLED_ROWS = 64;

  /** The widest column swamps the others if it has this share of the variance, */
  private static final double SHARE = 1.0 / 3;

  /** and this many times the standard deviation of the median other one. */
  private static final double RATIO = 10;

  /** About 10⁻¹² of the largest feature, down to which every method is tested. */
  private static final double DROWNED = Math.scalb(1e-12, Scaling.TARGET_EXPONENT);

  private ColumnScales() {}

  /** Returns what to say of rows that are about to be preprocessed so. */
  public static List<String> notices(Matrix points, Preprocessing steps) {
    List<String> notices =
        new ArrayList<>(steps.isGeo() ? List.of() : Advice.ofNames(points.columnNames()));
    if (steps.conversion() == null && !steps.standardize()) {
      notices.addAll(swamping(points));
    }
    return notices;
  }

  private static List<String> swamping(Matrix points) {
    if (points.isSparse() || points.rows() < 2) {
      return List.of();
    }
    double[] deviations = deviations(points);
    double[] varying = Arrays.stream(deviations).filter(size -> size > 0).sorted().toArray();
    if (varying.length < 2) {
      return List.of();
    }
    double largest = varying[varying.length - 1];
    double share = 1 / Arrays.stream(varying).map(size -> Math.pow(size / largest, 2)).sum();
    if (share < SHARE || largest < RATIO * varying[(varying.length - 2) / 2]) {
      return List.of();
    }
    int widest = 0;
    while (deviations[widest] != largest) {
      widest++;
    }
    List<String> names = points.columnNames();
    String name =
        names.isEmpty()
            ? "feature " + (widest + 1)
            : "column \"" + names.get(widest).replaceAll("\\p{Cc}", " ") + "\"";
    return List.of(
        String.format(
            Locale.ROOT,
            "%s swamps the others, with %.0f%% of the variance; if their units differ, use"
                + " --standardize, or for a table of amounts and categories "
                + Advice.PREPARE,
            name,
            Math.floor(100 * share)));
  }

  /** Tells of a row beside which floats cannot keep the others apart, among centred features. */
  public static Optional<String> stray(Points features) {
    double[] sizes = sizes(features.evenlySpaced(FEWEST_SAMPLED_ROWS));
    Arrays.sort(sizes);
    double usual = sizes[3 * (sizes.length - 1) / 4];
    if (usual == 0 || usual > DROWNED) {
      return Optional.empty();
    }
    double[] all = sizes(features);
    int row =
        IntStream.range(0, all.length).reduce((a, b) -> all[b] > all[a] ? b : a).orElseThrow();
    return Optional.of(
        String.format(
            Locale.ROOT,
            "row %d (counted from 1) lies %.0e times as far out as most, which may leave too few"
                + " digits to tell those apart; if it holds a mark for no data, make that a missing"
                + " value",
            row + 1,
            all[row] / usual));
  }

  private static double[] sizes(Points points) {
    float[] row = new float[points.columns()];
    double[] sizes = new double[points.count()];
    for (int r = 0; r < sizes.length; r++) {
      points.load(r, row, 0);
      for (float value : row) {
        sizes[r] = Math.max(sizes[r], Math.abs(value));
      }
    }
    return sizes;
  }

  /** Estimates the standard deviations from evenly spaced rows, in the caller's units. */
  private static double[] deviations(Matrix points) {
    int count = Math.max(FEWEST_SAMPLED_ROWS, SAMPLED_VALUES / points.columns());
    try (Workers workers = new Workers(1, null)) {
      double[] sizes = Moments.variances(Points.of(points).evenlySpaced(count), workers);
      Arrays.setAll(sizes, column -> points.unit(column) * Math.sqrt(sizes[column]));
      return sizes;
    }
  }
}
