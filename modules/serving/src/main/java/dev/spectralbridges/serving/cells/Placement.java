package dev.spectralbridges.serving.cells;

import java.util.Objects;
import java.util.Optional;

/**
 * Where a point lies among the cells of a model, and all that follows from that.
 *
 * @param score its distance to what is familiar; 0 if the model knows nothing of that
 */
public record Placement(CellTable table, int cell, float remoteness, float score) {
  /** Beyond this remoteness a point is remote. */
  private static final float REMOTE = 2;

  /** Returns the point's cluster, or −1 for noise. */
  public int label() {
    return table.isNoise(cell, remoteness, score) ? -1 : table.cluster(cell);
  }

  /** Returns the point's group at a level, or −1 for noise. */
  public int label(int level) {
    int group = table.group(cell, level);
    return table.isNoise(cell, remoteness, score) ? -1 : group;
  }

  public Optional<String> name() {
    return Optional.ofNullable(table.corrections().names().get(label()));
  }

  public boolean isRemote() {
    return remoteness > REMOTE;
  }

  /** Returns NaN for a model that has no such measure. */
  public float novelty() {
    Familiar familiar = table.familiar();
    return familiar == null ? Float.NaN : familiar.calibration().novelty(score);
  }

  /** Tells whether the model has seen the like of the point. */
  public boolean isKnown() {
    Familiar familiar = table.familiar();
    return label() >= 0
        && (familiar == null ? !isRemote() : score <= familiar.calibration().edge());
  }

  /**
   * Returns how much of the cell's knowledge holds. It is all within the reach of the cell's own
   * rows, unless the cell sees only some directions. Older models answer as they always did.
   */
  private float bearing() {
    if (table.hasNovelty()) {
      boolean inReach = remoteness <= 1 && !table.isShortened();
      return inReach ? 1 : Objects.requireNonNull(table.familiar()).calibration().bearing(score);
    }
    return isRemote() && table.roster().rows().length > 0
        ? REMOTE / remoteness * (REMOTE / remoteness)
        : 1;
  }

  public float confidence() {
    return label() < 0 ? 0 : bearing() * table.ownShare(cell);
  }

  public float[] softAssignment() {
    return table.softAssignment(cell, bearing());
  }
}
