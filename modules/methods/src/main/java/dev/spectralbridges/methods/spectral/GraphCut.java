package dev.spectralbridges.methods.spectral;

import dev.spectralbridges.Stage;
import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.IterativeEigen;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Laplacian;
import dev.spectralbridges.methods.graph.GraphLaplacian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a graph on the rows into k groups.
 *
 * <p>With fewer than k components of two or more rows, k-means runs on the eigenvectors. With k or
 * more, the eigenvectors say only which component a row is in, so the k largest are the groups.
 * Either way, each component left over joins the group of the nearest row, whole. An isolated row
 * is a group only if the graph has exactly k components, or the other rows cannot fill k groups.
 */
public final class GraphCut {
  private final Session session;
  private final Workers workers;
  private final Points points;
  private final int k;
  private final Laplacian kind;

  /** Numbered by falling size, so those of one row come last. */
  private final int[] componentOfRow;

  private final int components;

  /** The number of components of two or more rows. */
  private final int linked;

  private final int[] groupOfRow;
  private final double[] eigenvalues;

  public GraphCut(Session session, SparseGraph graph, Laplacian kind, int k, int starts) {
    this.session = session;
    this.kind = kind;
    this.k = k;
    workers = session.workers();
    points = session.features().points();
    int[] found = graph.components();
    components = Arrays.stream(found).max().orElseThrow() + 1;
    Numbering bySize = new Numbering(found, components);
    componentOfRow = bySize.labels();
    linked = (int) Arrays.stream(bySize.sizes()).filter(size -> size > 1).count();
    groupOfRow = new int[found.length];
    int[] rows =
        IntStream.range(0, found.length).filter(row -> componentOfRow[row] < linked).toArray();
    boolean tooFewLinked = rows.length < k || points.select(rows).countDistinct(k, workers) < k;
    if (linked == 0 || linked > k || (components > k && tooFewLinked)) {
      eigenvalues = new double[Math.min(k + 1, components)];
      takeLargestComponents();
    } else {
      int singles = tooFewLinked || components == k ? components - linked : 0;
      eigenvalues =
          cut(
              new GraphLaplacian(graph, kind != Laplacian.UNNORMALIZED, workers),
              rows,
              singles,
              starts);
    }
    attachTheRest();
  }

  /** Groups the rows that have edges, leaving {@code singles} groups for isolated rows. */
  private double[] cut(GraphLaplacian laplacian, int[] rows, int singles, int starts) {
    int parts = k - singles;
    int count = Math.min(parts + 1, rows.length);
    Eigenpairs pairs =
        session.monitor().run(Stage.EMBEDDING, 0, 0.4, () -> solve(laplacian, count));
    if (linked == parts) {
      takeLargestComponents();
    } else {
      Points embedded = Points.of(embed(pairs, laplacian, rows, parts), parts);
      int[] groups =
          Tessellator.bestOf(starts, embedded, parts, session.random(), workers).cellOfPoint();
      session.monitor().advance(Stage.CLUSTERING, 0.1);
      Arrays.setAll(groupOfRow, row -> singles > 0 ? parts + componentOfRow[row] - linked : -1);
      for (int i = 0; i < rows.length; i++) {
        groupOfRow[rows[i]] = groups[i];
      }
    }
    double[] values = new double[singles + count];
    for (int i = linked; i < count; i++) {
      values[singles + i] = Math.max(0, pairs.value(i));
    }
    return values;
  }

  private void takeLargestComponents() {
    Arrays.setAll(groupOfRow, row -> componentOfRow[row] < k ? componentOfRow[row] : -1);
  }

  /** Starts from the eigenvectors of 0, which are known: one for each component. */
  private Eigenpairs solve(GraphLaplacian laplacian, int count) {
    List<double[]> known = new ArrayList<>();
    for (int component = 0; component < linked; component++) {
      known.add(new double[componentOfRow.length]);
    }
    for (int row = 0; row < componentOfRow.length; row++) {
      if (componentOfRow[row] < linked) {
        known.get(componentOfRow[row])[row] = 1 / laplacian.scale(row);
      }
    }
    IterativeEigen.Result result =
        IterativeEigen.smallest(laplacian, count, known, session.random(), workers::forEach);
    if (!result.converged()) {
      session
          .monitor()
          .notice(
              "The eigenvectors are approximate: the graph is too thinly joined for them to"
                  + " converge. More edges would help.");
    }
    return result.pairs();
  }

  private float[] embed(Eigenpairs pairs, GraphLaplacian laplacian, int[] rows, int d) {
    float[] embedded = new float[Math.multiplyExact(rows.length, d)];
    for (int i = 0; i < rows.length; i++) {
      double squares = 0;
      for (int j = 0; j < d; j++) {
        squares += pairs.vector(j)[rows[i]] * pairs.vector(j)[rows[i]];
      }
      double scale =
          kind == Laplacian.SYMMETRIC && squares > 0
              ? 1 / Math.sqrt(squares)
              : laplacian.scale(rows[i]);
      for (int j = 0; j < d; j++) {
        double value = scale * pairs.vector(j)[rows[i]];
        // Squares of smaller values would be denormal floats, which are slow.
        embedded[i * d + j] = Math.abs(value) < 1e-15 ? 0 : (float) value;
      }
    }
    return embedded;
  }

  private void attachTheRest() {
    int[] rest = IntStream.range(0, groupOfRow.length).filter(row -> groupOfRow[row] < 0).toArray();
    if (rest.length == 0) {
      return;
    }
    int[] placed =
        IntStream.range(0, groupOfRow.length).filter(row -> groupOfRow[row] >= 0).toArray();
    Neighbours nearest =
        NeighbourIndex.of(points.select(placed), workers)
            .nearestTo(NeighbourIndex.of(points.select(rest), workers), 1, workers);
    double[] gaps = new double[components];
    int[] groups = new int[components];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int i = 0; i < rest.length; i++) {
      int component = componentOfRow[rest[i]];
      if (nearest.squaredDistance(i, 0) < gaps[component]) {
        gaps[component] = nearest.squaredDistance(i, 0);
        groups[component] = groupOfRow[placed[nearest.row(i, 0)]];
      }
    }
    for (int row : rest) {
      groupOfRow[row] = groups[componentOfRow[row]];
    }
    session
        .monitor()
        .notice(
            "The graph falls into %d components. The smallest, with %d of the rows, joined the nearest clusters."
                .formatted(components, rest.length));
  }

  public int[] groupOfRow() {
    return groupOfRow;
  }

  public double[] eigenvalues() {
    return eigenvalues;
  }
}
