package dev.spectralbridges.spark;

import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.sample.Strata;
import dev.spectralbridges.kernels.rows.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the rows that lie far from a sample, as a local fit does: executors put every row in one of
 * the {@link Strata}, and draw again from those that the sample hardly met.
 *
 * @param met how often the sample met each stratum
 * @param distinct how many distinct rows to bring back too, if the sample has too few for the
 *     clusters; else 0
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
record RareRows(PortableMap map, Strata strata, int[] met, int distinct, long seed)
    implements TreeAggregation.Sum<RawBlock, Map<Integer, RareRows.Draw>> {
  /** The key of the distinct rows among the strata. */
  private static final int DISTINCT = -1;

  /**
   * Of so many rows, those with the lowest random keys. Which they are does not depend on the order
   * of adding.
   */
  static final class Draw implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<Long, Census.Drawn> kept = new TreeMap<>();
    private final int room;
    private long seen;

    Draw(int room) {
      this.room = room;
    }

    void offer(long key, Supplier<Census.Drawn> row) {
      if (kept.size() < room || key < kept.lastKey()) {
        kept.computeIfAbsent(key, _ -> row.get());
        if (kept.size() > room) {
          kept.pollLastEntry();
        }
      }
    }
  }

  /**
   * Returns the sample with the rare rows in the place of those few that it had of their strata.
   */
  static Sample addTo(Sample sample, Cache cache, Settings settings, String column, int k) {
    Preprocessing steps = settings.preprocessing();
    // Distances are taken before a projection, which may not see where the rare rows lie.
    Preprocessing plain =
        new Preprocessing(
            steps.standardize(),
            steps.normalize(),
            sample.sparse() ? steps.components() : 0,
            0,
            0,
            0);
    return sample.run(
        new Settings(plain, settings.seed(), settings.threads(), null, settings.progress()),
        session -> {
          Points points = session.features().points();
          Strata strata = Strata.around(points, session.random(), session.workers());
          short[] own = strata.of(points, session.workers());
          int[] met = new int[Strata.COUNT];
          for (short stratum : own) {
            met[stratum]++;
          }
          int distinct = points.countDistinct(k, session.workers()) < k ? k : 0;
          RareRows search =
              new RareRows(
                  new PortableMap(session, column),
                  strata,
                  met,
                  distinct,
                  session.random().nextLong());
          return mended(
              sample, own, met, TreeAggregation.total(cache.raw(), List.of(search)).getFirst());
        });
  }

  /**
   * Takes a new draw only if it has over twice the rows that the sample had of its stratum. Any
   * other would add little, and make the sample denser where the data are thin, which hides the
   * gaps between clusters.
   */
  private static Sample mended(Sample sample, short[] own, int[] met, Map<Integer, Draw> draws) {
    Map<Integer, Draw> taken = new TreeMap<>(draws);
    taken
        .entrySet()
        .removeIf(
            each ->
                each.getKey() != DISTINCT && each.getValue().kept.size() <= 2 * met[each.getKey()]);
    if (taken.isEmpty()) {
      return sample;
    }
    List<Census.Drawn> drawn = new ArrayList<>();
    IntStream.range(0, own.length)
        .filter(row -> !taken.containsKey((int) own[row]))
        .forEach(row -> drawn.add(sample.drawn().get(row)));
    for (Draw draw : taken.values()) {
      double factor = Math.max(1, (double) draw.seen / draw.kept.size());
      draw.kept
          .values()
          .forEach(row -> drawn.add(new Census.Drawn(row.point(), factor * row.weight())));
    }
    return new Sample(drawn, sample.sparse(), true);
  }

  @Override
  public Map<Integer, Draw> of(RawBlock block) {
    Map<Integer, Draw> draws = new TreeMap<>();
    SplittableRandom random = new SplittableRandom(seed + block.id()).split();
    int first = 0;
    for (Iterator<Block> parts = map.apply(block); parts.hasNext(); ) {
      Block part = parts.next();
      short[] own = strata.of(part.points(), Sums.alone());
      for (int at = 0; at < own.length; at++) {
        int row = first + at;
        if (block.weight(row) > 0 && met[own[at]] < Strata.ROWS) {
          Draw draw = draws.computeIfAbsent((int) own[at], _ -> new Draw(Strata.ROWS));
          draw.seen++;
          draw.offer(random.nextLong(), () -> new Census.Drawn(block.row(row), block.weight(row)));
        }
        if (block.weight(row) > 0 && distinct > 0) {
          draws
              .computeIfAbsent(DISTINCT, _ -> new Draw(distinct))
              .offer(
                  Points.fingerprint(part.values(), at * part.columns(), part.columns()),
                  () -> new Census.Drawn(block.row(row), block.weight(row)));
        }
      }
      first += own.length;
    }
    return draws;
  }

  @Override
  public Map<Integer, Draw> add(Map<Integer, Draw> first, Map<Integer, Draw> second) {
    second.forEach(
        (stratum, other) -> {
          Draw draw = first.computeIfAbsent(stratum, _ -> new Draw(other.room));
          draw.seen += other.seen;
          other.kept.forEach((key, row) -> draw.offer(key, () -> row));
        });
    return first;
  }

  /** About one stratum in eight has any rows. */
  @Override
  public double bytes() {
    return (double) Strata.COUNT * Strata.ROWS * strata.columns();
  }
}
