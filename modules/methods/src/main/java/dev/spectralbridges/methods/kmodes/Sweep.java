package dev.spectralbridges.methods.kmodes;

import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order in which to update the nodes of a graph in place, on any number of threads.
 *
 * <p>The graph is cut into regions that fit a cache, and its nodes are coloured so that neighbours
 * in different regions differ. The colours come one after another, and the regions of a colour run
 * side by side. So no thread reads what another writes, and their number cannot change a result.
 */
final class Sweep {
  private static final int REGION = 2048;

  /** Updates the nodes from one place in the order to before another, and returns a term. */
  interface Body {
    double run(int first, int end);
  }

  /** The node at each place. */
  private final int[] order;

  /** For each colour, the places at which its regions start, and its end. */
  private final int[][] bounds;

  Sweep(SparseGraph graph) {
    int[] grown = grow(graph);
    int[] colours = colour(graph, grown);
    order = new int[grown.length];
    bounds = new int[Arrays.stream(colours).max().orElseThrow() + 1][];
    Grouping byColour = new Grouping(colours, bounds.length);
    Arrays.setAll(order, place -> grown[byColour.item(place)]);
    for (int colour = 0; colour < bounds.length; colour++) {
      int first = byColour.start(colour);
      int end = byColour.start(colour + 1);
      bounds[colour] =
          IntStream.rangeClosed(first, end)
              .filter(
                  at ->
                      at == first
                          || at == end
                          || byColour.item(at) / REGION != byColour.item(at - 1) / REGION)
              .toArray();
      for (int part = 1; part < bounds[colour].length; part++) {
        sortByEdges(graph, bounds[colour][part - 1], bounds[colour][part]);
      }
    }
  }

  /** Among nodes with equally many edges, the processor foresees where the loop over them ends. */
  private void sortByEdges(SparseGraph graph, int first, int end) {
    int[] nodes = Arrays.copyOfRange(order, first, end);
    long[] keys = new long[nodes.length];
    Arrays.setAll(keys, i -> (long) (graph.start(nodes[i] + 1) - graph.start(nodes[i])) << 32 | i);
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      order[first + i] = nodes[(int) keys[i]];
    }
  }

  /** Lists the nodes region by region. Each region grows breadth first from the first free node. */
  private static int[] grow(SparseGraph graph) {
    int[] grown = new int[graph.nodes()];
    boolean[] taken = new boolean[grown.length];
    for (int root = 0, size = 0; root < grown.length; root++) {
      if (taken[root]) {
        continue;
      }
      int full = (size / REGION + 1) * REGION;
      taken[root] = true;
      grown[size++] = root;
      for (int at = size - 1; at < size && size < full; at++) {
        for (int edge = graph.start(grown[at]);
            edge < graph.start(grown[at] + 1) && size < full;
            edge++) {
          if (!taken[graph.target(edge)]) {
            taken[graph.target(edge)] = true;
            grown[size++] = graph.target(edge);
          }
        }
      }
    }
    return grown;
  }

  /** Gives each listed node the first colour that no neighbour in an earlier region has. */
  private static int[] colour(SparseGraph graph, int[] grown) {
    int[] rank = new int[grown.length];
    for (int at = 0; at < grown.length; at++) {
      rank[grown[at]] = at;
    }
    int[] colours = new int[grown.length];
    int[] barredFor = new int[grown.length / REGION + 1];
    Arrays.fill(barredFor, -1);
    for (int at = 0; at < grown.length; at++) {
      for (int edge = graph.start(grown[at]); edge < graph.start(grown[at] + 1); edge++) {
        int other = rank[graph.target(edge)];
        if (other / REGION < at / REGION) {
          barredFor[colours[other]] = at;
        }
      }
      while (barredFor[colours[at]] == at) {
        colours[at]++;
      }
    }
    return colours;
  }

  int node(int place) {
    return order[place];
  }

  /** Visits every place once, and returns the sum of the terms. */
  double sum(Workers workers, Body body) {
    double total = 0;
    for (int[] starts : bounds) {
      double[] terms = new double[starts.length - 1];
      workers.forEach(terms.length, part -> terms[part] = body.run(starts[part], starts[part + 1]));
      for (double term : terms) {
        total += term;
      }
    }
    return total;
  }
}
