package dev.spectralbridges.engine.fitting;

import java.time.Duration;

/** The time that one fit may take. Work that is left out for it draws a notice. */
public final class TimeBudget {
  private static final String NOTICE =
      "The time budget cut the search short. More time may find better clusters, and another run"
          + " may find others.";

  /** About the rows of a sample that a warm fit gets through in a second, on two cores. */
  private static final double ROWS_PER_SECOND = 20_000;

  private final long start = System.nanoTime();
  private final double seconds;
  private final Monitor monitor;

  TimeBudget(Duration budget, Monitor monitor) {
    seconds = budget.getSeconds() + budget.getNano() / 1e9;
    this.monitor = monitor;
  }

  /**
   * Tells whether some work that a fit can do without must be left out. That is so after half of
   * the time, since the candidates at hand must still be ranked and the rows labelled.
   */
  public boolean forbidsMore() {
    boolean isLate = (System.nanoTime() - start) / 1e9 >= seconds / 2;
    if (isLate) {
      monitor.notice(NOTICE);
    }
    return isLate;
  }

  /** Returns as many of the wanted rows as there is time for, but at least some. */
  public int rows(int wanted, int fewest) {
    int rows = (int) Math.min(wanted, Math.max(fewest, ROWS_PER_SECOND * seconds));
    if (rows < wanted) {
      monitor.notice(NOTICE);
    }
    return rows;
  }
}
