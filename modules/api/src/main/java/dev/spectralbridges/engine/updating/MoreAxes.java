package dev.spectralbridges.engine.updating;

import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.engine.novelty.Prototypes;
import dev.spectralbridges.engine.revision.Cell;
import dev.spectralbridges.engine.revision.Draft;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Subspace;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.features.Sketch;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lets a model of shortened rows see the directions in which new rows have come to lie. */
final class MoreAxes {
  /** With more axes than this, and than the first fit had, they are chosen afresh. */
  private static final int MOST = 127;

  /** A mean lies outside the axes if its square there is so many times what chance gives. */
  private static final double BEYOND_CHANCE = 2;

  private MoreAxes() {}

  /**
   * Adds an axis for each group of rows whose mean lies outside the others, and restates the cells.
   */
  static void add(Draft draft, Familiar familiar, List<Points> groups, Workers workers) {
    Sketch sketch = draft.map.sketch();
    if (sketch == null) {
      return;
    }
    int d = sketch.axes().width();
    int h = sketch.axes().count();
    List<float[]> axes = new ArrayList<>(List.of(LinearMap.split(sketch.axes().values(), h, d)));
    List<float[]> old = List.copyOf(axes);
    for (Points group : groups) {
      double[] mean = Moments.means(group, workers);
      double chance = Arrays.stream(Moments.variances(group, mean, workers)).sum() / group.count();
      float[] rest = new float[d];
      IntStream.range(0, d).forEach(j -> rest[j] = (float) mean[j]);
      double whole = Sketch.squares(rest, 0, d);
      double square = Sketch.squares(outside(outside(rest, axes), axes), 0, d);
      if (square > Math.max(BEYOND_CHANCE * chance, 1e-6 * whole) && axes.size() < d - 1) {
        IntStream.range(0, d).forEach(j -> rest[j] /= (float) Math.sqrt(square));
        axes.add(rest);
      }
    }
    if (axes.size() == h) {
      return;
    }
    // Outside the old axes, a cell is taken to lie where its prototype does.
    float[][] centres = FamiliarFit.fullCentres(draft.finder());
    workers.forEach(
        centres.length,
        cell -> {
          int at = familiar.firstOfCell()[cell] * d;
          float[] rest =
              outside(Arrays.copyOfRange(familiar.region(cell).centres(), at, at + d), old);
          IntStream.range(0, d).forEach(j -> centres[cell][j] += rest[j]);
        });
    int most = Math.max(MOST, h);
    float[] chosen =
        axes.size() <= most
            ? joined(axes)
            : principal(axes, List.of(centres), groups, most, workers);
    float[] projected =
        new LinearMap(chosen, d).applyToAll(Points.of(joined(List.of(centres)), d), workers);
    int width = chosen.length / d;
    for (int at = 0; at < centres.length; at++) {
      Cell cell = draft.cells.get(at);
      double length = Sketch.squares(cell.centre, 0, h + 1);
      cell.centre = Arrays.copyOfRange(projected, at * width, (at + 1) * width + 1);
      cell.centre[width] =
          (float) Math.sqrt(Math.max(0, length - Sketch.squares(cell.centre, 0, width)));
    }
    draft.map = draft.map.withSketch(new Sketch(chosen, d));
  }

  /** Returns the axes that hold most of the old centres and of some rows of each group. */
  private static float[] principal(
      List<float[]> axes, List<float[]> centres, List<Points> groups, int most, Workers workers) {
    int d = axes.getFirst().length;
    List<float[]> rows = new ArrayList<>(centres);
    groups.forEach(group -> rows.add(group.evenlySpaced(Prototypes.NEIGHBOURS).toArray()));
    return Subspace.from(
            joined(axes.subList(axes.size() - most, axes.size())), joined(rows), d, 4, workers)
        .vectors();
  }

  /** Takes from a vector its part along some axes, and returns it. */
  private static float[] outside(float[] vector, List<float[]> axes) {
    for (float[] axis : axes) {
      double along = 0;
      for (int j = 0; j < axis.length; j++) {
        along += (double) axis[j] * vector[j];
      }
      for (int j = 0; j < axis.length; j++) {
        vector[j] -= (float) along * axis[j];
      }
    }
    return vector;
  }

  static float[] joined(List<float[]> parts) {
    FloatBuffer all = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }
}
