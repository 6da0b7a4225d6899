package dev.spectralbridges.validation;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.validation.affinity.Accuracy;
import dev.spectralbridges.validation.affinity.Diagram;
import dev.spectralbridges.validation.indices.Groups;
import dev.spectralbridges.validation.indices.Refit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One run of {@link Validator#active}. */
record Active(Session session, Refit space, int clusters) {
  /** Only the side of ½ matters here. */
  private static final Accuracy ROUGH = new Accuracy(0.1, false);

  /** The search for a rare kind of row ends after this many samples' worth of candidates. */
  private static final int MOST_ROUNDS = 8;

  Clustering fit(Clusterer method, Extension extension) {
    Points points = session.features().points();
    int[] chosen = session.monitor().run(Stage.SCORING, 0, 0.3, () -> choose(points));
    Points sample = points.select(chosen);
    Clustering fit;
    try (Matrix rows = space.matrix(sample)) {
      fit = session.monitor().run(Stage.CLUSTERING, 0, 0.4, () -> method.fit(rows));
    }
    fit.notices().forEach(session.monitor()::notice);
    int[] known = fit.labels();
    int[] labels = new int[points.count()];
    if (fit.clusters() == 0) {
      Arrays.fill(labels, -1);
    } else if (chosen.length < labels.length) {
      session
          .monitor()
          .run(Stage.LABELLING, 0, 0.28, () -> extend(sample, known, extension, labels));
    }
    for (int i = 0; i < chosen.length; i++) {
      labels[chosen[i]] = known[i];
    }
    return new Partition(new Numbering(labels, fit.clusters()), session.monitor().notices());
  }

  private int[] extend(Points sample, int[] known, Extension extension, int[] labels) {
    Groups groups = new Groups(known, known.length);
    boolean byRow = extension == Extension.NEAREST_ROW;
    float[] sites =
        byRow ? sample.toArray() : Diagram.flat(groups.means(sample, session.workers()));
    int[] labelOfSite = byRow ? known : groups.labels();
    new Centres(sites, sample.columns())
        .assign(session.features().points(), labels, session.workers());
    Arrays.setAll(labels, row -> labelOfSite[labels[row]]);
    return labels;
  }

  /** Rows are scored in random order until both kinds are filled, so most are never scored. */
  private int[] choose(Points points) {
    int n = points.count();
    int size = (int) Math.min(n, Math.max(5 * Math.sqrt(n), 4.0 * clusters));
    if (size == n) {
      return IntStream.range(0, n).toArray();
    }
    int[] order = shuffled(n, (int) Math.min(n, (long) MOST_ROUNDS * size));
    Diagram diagram = seeded(points, points.select(order));
    List<Integer> stable = new ArrayList<>();
    List<Integer> unstable = new ArrayList<>();
    for (int from = 0; from < order.length; from += size) {
      int[] batch = Arrays.copyOfRange(order, from, Math.min(order.length, from + size));
      float[][] table = diagram.score(points.select(batch), session.workers(), done -> {});
      for (int i = 0; i < batch.length; i++) {
        (Affinities.largest(table, i) > 0.5 ? stable : unstable).add(batch[i]);
      }
      if (unstable.size() >= size / 4 && stable.size() >= size - size / 4) {
        break;
      }
    }
    int taken = Math.max(Math.min(size / 4, unstable.size()), size - stable.size());
    session
        .monitor()
        .notice(
            "fitted on %d of %d rows, %d stable and %d unstable; the others were labelled from them"
                .formatted(size, n, size - taken, taken));
    List<Integer> chosen = new ArrayList<>(stable.subList(0, size - taken));
    chosen.addAll(unstable.subList(0, taken));
    return chosen.stream().mapToInt(row -> row).sorted().toArray();
  }

  private Diagram seeded(Points points, Points candidates) {
    int d = points.columns();
    float[] seeds =
        new Tessellator(points, 0, session.workers())
            .seed(clusters, candidates.count(), session.random().split());
    double[][] sites = new double[seeds.length / d][d];
    for (int at = 0; at < seeds.length; at++) {
      sites[at / d][at % d] = seeds[at];
    }
    return Diagram.of(session, candidates, sites, new double[sites.length], ROUGH);
  }

  private int[] shuffled(int n, int count) {
    SplittableRandom random = session.random().split();
    int[] rows = IntStream.range(0, n).toArray();
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i, n);
      int row = rows[other];
      rows[other] = rows[i];
      rows[i] = row;
    }
    return Arrays.copyOf(rows, count);
  }
}
