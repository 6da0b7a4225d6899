package dev.spectralbridges.report.draw;

import java.util.ArrayList;
import java.util.List;

/** A linear axis from {@code low} to {@code high}, which is the greater. */
public record Axis(String title, double low, double high, Ticks ticks) {
  /** Where an axis is marked. */
  public enum Ticks {
    ROUND,
    WHOLE,
    NONE
  }

  record Tick(double value, String label) {}

  /** Returns an axis with a little room around these values, which may be equal. */
  public static Axis around(String title, double least, double most, Ticks ticks) {
    double room = most > least ? 0.04 * most - 0.04 * least : Math.max(1, 1e-6 * Math.abs(most));
    return new Axis(title, finite(least - room), finite(most + room), ticks);
  }

  /** Returns the place of a value from 0 to 1. Values beyond an end lie on it. */
  public double fraction(double value) {
    return Math.clamp((value / 2 - low / 2) / halfSpan(), 0.0, 1.0);
  }

  public boolean holds(double value) {
    return value >= low && value <= high;
  }

  /** Half, because the whole can overflow. */
  public double halfSpan() {
    return high / 2 - low / 2;
  }

  /** Returns this axis made longer by a factor, about its middle. */
  Axis stretched(double factor) {
    double more = (Math.max(1, factor) - 1) * halfSpan();
    return new Axis(title, finite(low - more), finite(high + more), ticks);
  }

  /** Returns at most about this many ticks, in steps of 1, 2 or 5 times a power of ten. */
  List<Tick> marks(int most) {
    List<Tick> marks = new ArrayList<>();
    if (ticks == Ticks.NONE) {
      return marks;
    }
    double least = Math.max(halfSpan() / most * 2, ticks == Ticks.WHOLE ? 1 : 0);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / decade;
    double step = decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    double first = Math.ceil(low / step - 1e-9);
    for (int i = 0; i <= most && (first + i) * step <= high + 1e-9 * step; i++) {
      marks.add(new Tick((first + i) * step, Wording.rounded((first + i) * step, step)));
    }
    return marks;
  }

  private static double finite(double value) {
    return Math.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
  }
}
