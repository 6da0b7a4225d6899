package dev.spectralbridges.methods.hierarchy;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.graph.Chain;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.methods.distances.Distances;
import java.lang.foreign.Arena;

/** Picks the algorithm for a linkage. */
public final class Agglomeration {
  private Agglomeration() {}

  /** Merges all rows. Heights are in the unit of the distances. */
  public static MergeTree grow(Session session, Distances distances, Linkage linkage) {
    int n = distances.count();
    Memory.requireHeap(
        n * ((linkage == Linkage.WARD ? 12.0 : 8.0) * distances.columns() + 160),
        "hierarchical clustering of " + n + " rows");
    Joins joins = new Joins(n, session.monitor());
    Workers workers = session.workers();
    switch (linkage) {
      case SINGLE -> SingleLinkage.grow(distances, workers, joins);
      case WARD -> Chain.merge(new Centroids(session.features().points(), workers), n, joins::add);
      case COMPLETE, AVERAGE -> {
        try (Arena arena = Arena.ofShared()) {
          Chain.merge(new DistanceRows(distances, linkage, arena, workers), n, joins::add);
        }
      }
    }
    return joins.toTree();
  }
}
