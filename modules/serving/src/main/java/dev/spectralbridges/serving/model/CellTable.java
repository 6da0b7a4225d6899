package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;

/** What a model knows about each cell, apart from its centre. */
public final class CellTable {
  /** Beyond this remoteness a point is remote, and the model's confidence fades. */
  public static final float REMOTE = 2;

  /** Stands before the number of clusters if the cells list only some of their shares. */
  private static final int SPARSE = 0;

  /** The tags of the parts that a file may have after the radii, in their order. */
  private static final int LIMITS = 1;

  private static final int LEVELS = 2;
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

  /** The remoteness above which a point is noise; empty if none is. */
  private final float[] limits;

  private final int[][] levels;

  public CellTable(int[] clusterOfCell, Shares shares, float[] radii) {
    this(
        Roster.plain(shares.clusters(), new int[0]),
        clusterOfCell,
        shares,
        radii,
        new float[0],
        new int[0][]);
  }

  private CellTable(
      Roster roster,
      int[] clusterOfCell,
      Shares shares,
      float[] radii,
      float[] limits,
      int[][] levels) {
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

  /**
   * Returns this table with limits for noise and each cell's group at each level. Either may be
   * empty.
   */
  public CellTable with(float[] newLimits, int[][] newLevels) {
    return new CellTable(roster, clusterOfCell, shares, radii, newLimits, newLevels);
  }

  public CellTable with(Roster newRoster) {
    return new CellTable(newRoster, clusterOfCell, shares, radii, limits, levels);
  }

  public CellTable withRadii(float[] newRadii) {
    return new CellTable(roster, clusterOfCell, shares, newRadii, limits, levels);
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
        levels);
  }

  /** Returns one more than the highest label. */
  public int clusters() {
    return span;
  }

  public int levels() {
    return levels.length;
  }

  public boolean marksNoise() {
    return limits.length > 0;
  }

  public int cluster(int cell) {
    return roster.numbers()[clusterOfCell[cell]];
  }

  private boolean isNoise(int cell, float remoteness) {
    return limits.length > 0 && remoteness > limits[cell];
  }

  /** Returns a point's cluster, or −1 for noise. */
  public int label(int cell, float remoteness) {
    return isNoise(cell, remoteness) ? -1 : cluster(cell);
  }

  /** Returns a point's group at a level, or −1 for noise. */
  public int label(int cell, float remoteness, int level) {
    if (level < 0 || level >= levels.length) {
      throw new IllegalArgumentException(
          levels.length == 0
              ? "the model has no levels; fit it with levels(true)"
              : "level is %d; it must be from 0 to %d".formatted(level, levels.length - 1));
    }
    return isNoise(cell, remoteness) ? -1 : level == ownLevel ? cluster(cell) : levels[level][cell];
  }

  /**
   * Returns how much of a cell's knowledge holds for a point this remote. A model of 0.1.0, which
   * does not know its training rows, answers as it always did.
   */
  private float bearing(float remoteness) {
    return remoteness > REMOTE && roster.rows().length > 0
        ? REMOTE / remoteness * (REMOTE / remoteness)
        : 1;
  }

  public float confidence(int cell, float remoteness) {
    return isNoise(cell, remoteness)
        ? 0
        : bearing(remoteness) * shares.of(cell, clusterOfCell[cell]);
  }

  public float[] softAssignment(int cell, float remoteness) {
    float bearing = bearing(remoteness);
    float[] own = new float[span];
    float[] ofCell = shares.of(cell);
    for (int cluster = 0; cluster < clusters; cluster++) {
      own[roster.numbers()[cluster]] = bearing * ofCell[cluster] + (1 - bearing) / clusters;
    }
    return own;
  }

  /** A point so far out that its coordinates overflowed has a distance of NaN or infinity. */
  public float remoteness(int cell, double squaredDistance) {
    return remoteness(squaredDistance, radii[cell]);
  }

  public static float remoteness(double squaredDistance, float radius) {
    return Double.isNaN(squaredDistance)
        ? Float.POSITIVE_INFINITY
        : (float) (Math.sqrt(squaredDistance) / radius);
  }

  public float[] radii() {
    return radii.clone();
  }

  void write(ModelOutput out) {
    if (!shares.isDense()) {
      out.requireVersion(4);
      out.writePart(SPARSE);
    }
    out.writeInt(clusters);
    out.writeInts(clusterOfCell);
    shares.write(out);
    out.writeFloats(radii);
    if (marksNoise()) {
      out.writePart(LIMITS);
      out.writeFloats(limits);
    }
    if (levels.length > 0) {
      out.writePart(LEVELS);
      out.writeInt(levels.length);
      Arrays.stream(levels).forEach(out::writeInts);
    }
    roster.write(out);
  }

  static CellTable read(ModelInput in, int cells) throws IOException {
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
    return new CellTable(Roster.read(in, clusters), clusterOfCell, shares, radii, limits, levels);
  }
}
