package dev.spectralbridges.methods.exemplars;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.neighbours.PointTable;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.methods.distances.StoredDistances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The farthest-first traversal: each new centre is the row farthest from those before it. */
public final class FarthestFirst {
  private final Distances distances;
  private final int chunkRows;
  private final float[] nearest;

  /** The first chunks stay packed on the heap; those that find no room are packed at each use. */
  private final Distances.@Nullable Targets[] kept;

  private FarthestFirst(Distances distances) {
    this.distances = distances;
    chunkRows = PointTable.padded(Math.clamp((1 << 16) / distances.columns(), 1, 4096));
    nearest = new float[distances.count()];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    long room = StoredDistances.spareHeap() / (4L * chunkRows * distances.columns());
    kept = new Distances.Targets[(int) Math.min(room, Math.ceilDiv(nearest.length, chunkRows))];
  }

  /** Returns k rows, of which the first is drawn at random. */
  public static int[] choose(Session session, Distances distances, int k) {
    int n = distances.count();
    Memory.requireHeap(
        20.0 * n + 12.0 * Math.min(k, n) * distances.columns(), "k-center of " + n + " rows");
    return new FarthestFirst(distances).traverse(session, k);
  }

  private int[] traverse(Session session, int k) {
    int[] centres = new int[Math.min(k, nearest.length)];
    centres[0] = session.random().nextInt(nearest.length);
    int[] farthestOfChunk = new int[Math.ceilDiv(nearest.length, chunkRows)];
    for (int c = 1; c < k; c++) {
      int newest = centres[c - 1];
      session
          .workers()
          .forEach(
              farthestOfChunk.length,
              () -> new float[1][chunkRows],
              (out, chunk) -> farthestOfChunk[chunk] = update(chunk, newest, out));
      int farthest = farthestOfChunk[0];
      for (int row : farthestOfChunk) {
        farthest = nearest[row] > nearest[farthest] ? row : farthest;
      }
      if (nearest[farthest] == 0) {
        Checks.enoughDistinct(k, c);
      }
      centres[c] = farthest;
      session.monitor().advance(Stage.CLUSTERING, 0.9 / k);
    }
    return centres;
  }

  /** Tells a chunk of a new centre, and returns its row that is now farthest from any. */
  private int update(int chunk, int centre, float[][] out) {
    int first = chunk * chunkRows;
    int count = Math.min(chunkRows, nearest.length - first);
    Distances.Targets targets = chunk < kept.length ? kept[chunk] : null;
    if (targets == null) {
      targets = distances.to(Distances.range(first, first + count));
      if (chunk < kept.length) {
        kept[chunk] = targets;
      }
    }
    targets.from(centre).read(0, count, out, 0);
    int farthest = first;
    float greatest = 0;
    for (int r = 0; r < count; r++) {
      float distance = Math.min(nearest[first + r], out[0][r]);
      nearest[first + r] = distance;
      if (distance > greatest) {
        greatest = distance;
        farthest = first + r;
      }
    }
    return farthest;
  }
}
