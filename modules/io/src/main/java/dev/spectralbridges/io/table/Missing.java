package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Numbers;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to do about missing values: stop, skip their rows, or fill them in. */
public final class Missing {
  private enum Action {
    ERROR,
    SKIP,
    MEAN,
    MEDIAN,
    CONSTANT,
    KEEP
  }

  /** Stops at the first missing value. */
  public static final Missing ERROR = new Missing(Action.ERROR, 0);

  /** Leaves NaN in the matrix, for a fit or a model that fills gaps itself. */
  public static final Missing KEEP = new Missing(Action.KEEP, 0);

  public static final String ADVICE =
      "use --missing skip to skip such rows, or --missing median or --prepare to fill them in";

  private final Action action;
  private final double constant;

  /** What a model keeps for each column; null without a model, and empty if it keeps nothing. */
  private final double @Nullable [] trained;

  private Missing(Action action, double constant) {
    this(action, constant, null);
  }

  private Missing(Action action, double constant, double @Nullable [] trained) {
    this.trained = trained;
    this.action = action;
    this.constant = constant;
  }

  /** Parses {@code error}, {@code skip}, {@code mean}, {@code median} or a number. */
  public static Missing parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "error" -> ERROR;
      case "skip" -> new Missing(Action.SKIP, 0);
      case "mean" -> new Missing(Action.MEAN, 0);
      case "median" -> new Missing(Action.MEDIAN, 0);
      default -> {
        double value = Numbers.parse(text, '.');
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "--missing is " + text + "; it must be error, skip, mean, median or a number");
        }
        yield new Missing(Action.CONSTANT, value);
      }
    };
  }

  /**
   * Returns this action for a model, whose training data have these means and medians, if it knows
   * them.
   */
  public Missing asTrained(double[] means, double[] medians) {
    return action == Action.MEAN || action == Action.MEDIAN
        ? new Missing(action, 0, action == Action.MEAN ? means : medians)
        : this;
  }

  public boolean isError() {
    return action == Action.ERROR;
  }

  public boolean skips() {
    return action == Action.SKIP;
  }

  public boolean keeps() {
    return action == Action.KEEP;
  }

  boolean fills() {
    return !isError() && !skips() && !keeps();
  }

  /** Returns what fills the gaps of a column, or NaN if it has no value to go by. Sorts them. */
  double fill(int column, double[] values, int count) {
    if (trained != null && column < trained.length) {
      return trained[column];
    }
    if (action == Action.CONSTANT) {
      return constant;
    }
    if (count == 0) {
      return Double.NaN;
    }
    Arrays.sort(values, 0, count);
    double median = values[(count - 1) / 2] / 2 + values[count / 2] / 2;
    if (action == Action.MEDIAN) {
      return median;
    }
    return median + Arrays.stream(values, 0, count).map(value -> value - median).sum() / count;
  }

  /** Names the filling for a notice. */
  String filling() {
    if (action == Action.CONSTANT) {
      return Double.toString(constant);
    }
    String average = action.name().toLowerCase(Locale.ROOT);
    if (trained == null) {
      return "the column's " + average;
    }
    return trained.length > 0
        ? "the training data's " + average
        : "the column's "
            + average
            + " in this file, since the model does not keep that of the training data (fit it again"
            + " to change this)";
  }
}
