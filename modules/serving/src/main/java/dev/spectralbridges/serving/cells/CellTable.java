package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a model knows about each cell, apart from its centre. */
public final class CellTable {
  /** Stands before the number of clusters if the cells list only some of their shares. */
  private static final int SPARSE = 0;

  /** The tags of the parts that a file may have after the radii, in their order. */
  private static final int LIMITS = 1;

  private static final int LEVELS = 2;
  private static final int FAMILIAR = 5;
  private static final int MOST_LEVELS = 64;

  private final Roster roster;
  private final int span;

  /** The level that is the clusters, and so has their numbers. */
  private final int ownLevel;

  /** Within this class, clusters are counted from 0 without gaps. */
  private final int clusters;

  private final int[] clusterOfCell;
  private final Shares shares;
  private final float[] radii;

  /** In an older model, the remoteness above which a point is noise; else empty. */
  private final float[] limits;

  private final int[][] levels;
  private final @Nullable Seen seen;
  private final Corrections corrections;

  /**
   * What is familiar to a model, which a fit may leave to be worked out until it is first needed.
   *
   * @param marksNoise whether a point beyond its region's limit is noise
   * @param shortened whether the cells lie in fewer columns than the regions
   */
  public record Seen(Supplier<Familiar> familiar, boolean marksNoise, boolean shortened) {}

  public CellTable(int[] clusterOfCell, Shares shares, float[] radii) {
    this(
        Roster.plain(shares.clusters(), new int[0]),
        clusterOfCell,
        shares,
        radii,
        new float[0],
        new int[0][],
        null,
        Corrections.NONE);
  }

  public CellTable(
      Roster roster,
      int[] clusterOfCell,
      Shares shares,
      float[] radii,
      float[] limits,
      int[][] levels,
      @Nullable Seen seen,
      Corrections corrections) {
    this.seen = seen;
    this.corrections = corrections;
    this.roster = roster;
    clusters = roster.numbers().length;
    span = roster.span();
    this.clusterOfCell = clusterOfCell;
    this.shares = shares;
    this.radii = radii;
    this.limits = limits;
    this.levels = levels;
    int own = -1;
    for (int level = 0; level < levels.length; level++) {
      own = Arrays.equals(levels[level], clusterOfCell) ? level : own;
    }
    ownLevel = own;
  }

  /** Returns this table with each cell's group at each level. */
  public CellTable with(int[][] newLevels) {
    return new CellTable(
        roster, clusterOfCell, shares, radii, limits, newLevels, seen, corrections);
  }

  public CellTable with(Seen newSeen) {
    return new CellTable(
        roster, clusterOfCell, shares, radii, limits, levels, newSeen, corrections);
  }

  public CellTable with(Corrections newCorrections) {
    return new CellTable(
        roster,
        clusterOfCell,
        shares,
        radii,
        limits,
        levels,
        seen,
        newCorrections.of(roster.numbers()));
  }

  public CellTable with(Roster newRoster) {
    return new CellTable(
        newRoster, clusterOfCell, shares, radii, limits, levels, seen, corrections);
  }

  public CellTable withRadii(float[] newRadii) {
    return new CellTable(
        roster, clusterOfCell, shares, newRadii, limits, levels, seen, corrections);
  }

  public Roster roster() {
    return roster;
  }

  /** Returns this table with its clusters in a new order. */
  public CellTable renumbered(int[] numbers) {
    return new CellTable(
        roster,
        Arrays.stream(clusterOfCell).map(cluster -> numbers[cluster]).toArray(),
        shares.renumbered(numbers),
        radii,
        limits,
        levels,
        seen,
        corrections);
  }

  /** Returns one more than the highest label. */
  public int clusters() {
    return span;
  }

  public int levels() {
    return levels.length;
  }

  public boolean marksNoise() {
    return limits.length > 0 || (seen != null && seen.marksNoise);
  }

  public @Nullable Familiar familiar() {
    return seen == null ? null : seen.familiar.get();
  }

  public boolean hasNovelty() {
    return seen != null;
  }

  boolean isShortened() {
    return seen != null && seen.shortened;
  }

  public Corrections corrections() {
    return corrections;
  }

  public Shares shares() {
    return shares;
  }

  public float[] limits() {
    return limits.clone();
  }

  /** Returns the level that is the clusters, or −1. */
  public int ownLevel() {
    return ownLevel;
  }

  public int cluster(int cell) {
    return roster.numbers()[clusterOfCell[cell]];
  }

  boolean isNoise(int cell, float remoteness, float score) {
    return (seen != null && seen.marksNoise)
        ? score > seen.familiar.get().region(cell).limit()
        : limits.length > 0 && remoteness > limits[cell];
  }

  /**
   * Returns the label of a point in a cell, and does no more than that takes.
   *
   * @param full holds its row before any shortening
   */
  public int label(int cell, double squaredDistance, float[] full, int offset) {
    if (!marksNoise()) {
      return cluster(cell);
    }
    Familiar familiar = familiar();
    float score =
        familiar == null ? 0 : familiar.score(full, offset, cell, familiar.region(cell).limit());
    return isNoise(cell, remoteness(cell, squaredDistance), score) ? -1 : cluster(cell);
  }

  /** Returns all that is known of a point in a cell. */
  public Placement place(int cell, double squaredDistance, float[] full, int offset) {
    Familiar familiar = familiar();
    return new Placement(
        this,
        cell,
        remoteness(cell, squaredDistance),
        familiar == null ? 0 : familiar.score(full, offset, cell, 0));
  }

  /** Returns a cell's group at a level. */
  public int group(int cell, int level) {
    if (level < 0 || level >= levels.length) {
      throw new IllegalArgumentException(
          levels.length == 0
              ? "the model has no levels; fit it with levels(true)"
              : "level is %d; it must be from 0 to %d".formatted(level, levels.length - 1));
    }
    return level == ownLevel ? cluster(cell) : levels[level][cell];
  }

  float ownShare(int cell) {
    return shares.of(cell, clusterOfCell[cell]);
  }

  /** Evens the shares out as far as the cell's knowledge does not bear on the point. */
  float[] softAssignment(int cell, float bearing) {
    float[] own = new float[span];
    float[] ofCell = shares.of(cell);
    for (int cluster = 0; cluster < clusters; cluster++) {
      own[roster.numbers()[cluster]] = bearing * ofCell[cluster] + (1 - bearing) / clusters;
    }
    return own;
  }

  /** A point so far out that its coordinates overflowed has a distance of NaN or infinity. */
  public float remoteness(int cell, double squaredDistance) {
    return Double.isNaN(squaredDistance)
        ? Float.POSITIVE_INFINITY
        : (float) (Math.sqrt(squaredDistance) / radii[cell]);
  }

  public float[] radii() {
    return radii.clone();
  }

  public void write(ModelOutput out) {
    if (!shares.isDense()) {
      out.requireVersion(4);
      out.writePart(SPARSE);
    }
    out.writeInt(clusters);
    out.writeInts(clusterOfCell);
    shares.write(out);
    out.writeFloats(radii);
    if (limits.length > 0) {
      out.writePart(LIMITS);
      out.writeFloats(limits);
    }
    if (levels.length > 0) {
      out.writePart(LEVELS);
      out.writeInt(levels.length);
      Arrays.stream(levels).forEach(out::writeInts);
    }
    roster.write(out);
    if (seen != null) {
      out.requireVersion(4);
      out.writePart(FAMILIAR);
      out.writeInt(seen.marksNoise ? 1 : 0);
      seen.familiar.get().write(out);
    }
    corrections.write(out, roster.numbers());
  }

  public static CellTable read(ModelInput in, int cells, DensePointMap map) throws IOException {
    boolean sparse = in.hasPart(SPARSE);
    int clusters = in.readInt("the number of clusters", 1, cells);
    int[] clusterOfCell = in.readInts("a cell's cluster", cells, 0, clusters - 1);
    Shares shares = Shares.read(in, cells, clusters, sparse);
    float[] radii = in.readFloats("the radii", cells);
    for (float radius : radii) {
      if (radius <= 0) {
        throw in.invalid("a radius is " + radius);
      }
    }
    float[] limits = in.readFloats("the limits for noise", in.hasPart(LIMITS) ? cells : 0);
    int[][] levels =
        new int[in.hasPart(LEVELS) ? in.readInt("the number of levels", 1, MOST_LEVELS) : 0][];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = in.readInts("a cell's group", cells, 0, cells - 1);
    }
    Roster roster = Roster.read(in, clusters);
    Seen seen = null;
    if (in.hasPart(FAMILIAR)) {
      boolean noise = in.readInt("the mark of noise", 0, 1) == 1;
      seen = new Seen(Familiar.read(in, cells, map.fullWidth()), noise, map.sketch() != null);
    }
    return new CellTable(
        roster,
        clusterOfCell,
        shares,
        radii,
        limits,
        levels,
        seen,
        Corrections.read(in, roster.numbers()));
  }
}
