package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A spanning tree for rows of many columns, where the exact one costs n². It is the minimum tree of
 * the neighbour graph, whose pieces are then joined through a bounded number of their rows.
 */
public final class NeighbourTree {
  /** The rows, besides one of each piece, among which the pieces look for each other. */
  private static final int SCOUTS = 1024;

  private final Points points;
  private final Neighbours near;
  private final Workers workers;
  private final Forest forest;

  private NeighbourTree(Points points, Neighbours near, Workers workers) {
    this.points = points;
    this.near = near;
    this.workers = workers;
    forest = new Forest(points.count());
  }

  /** Grows the tree from any lists of neighbours, exact or not. */
  public static MergeTree of(Points points, Neighbours near, Workers workers) {
    NeighbourTree tree = new NeighbourTree(points, near, workers);
    do {
      workers.checkpoint();
      tree.proposeNeighbours();
    } while (tree.forest.join());
    if (tree.forest.components() > 1) {
      tree.joinPieces();
    }
    return tree.forest.toTree();
  }

  /**
   * Returns the tree on mutual reachability: an edge is at least as long as the distance from
   * either end to its neighbour of this rank, from 1. It takes its edges from those neighbours and
   * from the plain tree.
   */
  public static MergeTree ofCores(MergeTree plain, Neighbours near, int rank, Workers workers) {
    Forest forest = new Forest(near.count());
    double[] cores = new double[near.count()];
    Arrays.setAll(cores, row -> near.squaredDistance(row, rank - 1));
    do {
      workers.checkpoint();
      for (int row = 0; row < cores.length; row++) {
        for (int at = 0; at < rank; at++) {
          proposeReach(forest, cores, row, near.row(row, at), near.squaredDistance(row, at));
        }
      }
      for (int edge = 0; edge < cores.length - 1; edge++) {
        double length = plain.height(edge);
        proposeReach(forest, cores, plain.end(edge, 0), plain.end(edge, 1), length * length);
      }
    } while (forest.join());
    return forest.toTree();
  }

  private static void proposeReach(Forest forest, double[] cores, int a, int b, double distance) {
    if (forest.component[a] != forest.component[b]) {
      double reach = SpanningTree.reach(cores[a], cores[b], distance);
      forest.propose(a, b, reach);
      forest.propose(b, a, reach);
    }
  }

  /** An edge may be listed at one end only, so it is proposed from both. */
  private void proposeNeighbours() {
    int[] component = forest.component;
    for (int row = 0; row < component.length; row++) {
      for (int rank = 0; rank < near.k(); rank++) {
        int other = near.row(row, rank);
        if (component[other] != component[row]) {
          forest.propose(row, other, near.squaredDistance(row, rank));
          forest.propose(other, row, near.squaredDistance(row, rank));
        }
      }
    }
  }

  private void joinPieces() {
    int n = points.count();
    int step = Math.ceilDiv(n, SCOUTS);
    int[] scouts =
        IntStream.range(0, n)
            .filter(row -> forest.component[row] == row || row % step == 0)
            .toArray();
    Centres table = new Centres(points.select(scouts).toArray(), points.columns());
    int[] found = new int[scouts.length];
    float[] gaps = new float[scouts.length];
    while (forest.components() > 1) {
      workers.forEach(
          scouts.length,
          table::newDistances,
          (distances, scout) -> {
            table.distances(table.values(), scout * points.columns(), distances, 0);
            int nearest = nearestOutside(scouts, forest.component[scouts[scout]], distances);
            found[scout] = scouts[nearest];
            gaps[scout] = distances[nearest];
          });
      int[] best = new int[n];
      Arrays.fill(best, -1);
      for (int scout = 0; scout < scouts.length; scout++) {
        int own = forest.component[scouts[scout]];
        best[own] = best[own] < 0 || gaps[scout] < gaps[best[own]] ? scout : best[own];
      }
      Arrays.stream(best)
          .filter(scout -> scout >= 0)
          .forEach(scout -> shorten(scouts[scout], found[scout]));
      forest.join();
    }
  }

  private int nearestOutside(int[] scouts, int own, float[] distances) {
    int nearest = -1;
    for (int other = 0; other < scouts.length; other++) {
      if ((nearest < 0 || distances[other] < distances[nearest])
          && forest.component[scouts[other]] != own) {
        nearest = other;
      }
    }
    return nearest;
  }

  /** Scouts overstate a gap, so both ends of the edge walk toward each other first. */
  private void shorten(int from, int to) {
    int[] ends = {from, to};
    double length = Double.POSITIVE_INFINITY;
    float[] row = new float[points.columns()];
    for (int side = 0, idle = 0; idle < 2; side = 1 - side) {
      points.load(ends[1 - side], row, 0);
      Centres fixed = new Centres(row.clone(), row.length);
      int start = ends[side];
      idle++;
      for (int rank = -1; rank < near.k(); rank++) {
        int next = rank < 0 ? start : near.row(start, rank);
        points.load(next, row, 0);
        double distance = fixed.distance(row, 0, 0);
        if (distance < length) {
          length = distance;
          ends[side] = next;
          idle = 0;
        }
      }
    }
    forest.propose(ends[0], ends[1], length);
  }
}
