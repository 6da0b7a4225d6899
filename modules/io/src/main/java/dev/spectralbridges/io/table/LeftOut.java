package dev.spectralbridges.io.table;

import java.util.Locale;

/**
 * A column of the file that is not a feature.
 *
 * @param column its name, or its position from 1
 */
public record LeftOut(String column, Reason reason) {
  /** Why a column is not a feature. */
  public enum Reason {
    ID,
    TEXT,
    EMPTY,
    NOT_NUMERIC,
    CLASSES,
    WEIGHTS,
    IGNORED,
    NOT_CHOSEN,
    BOOLEAN,
    DURATION,
    NUMBERS_AS_TEXT,
    UNEQUAL_LISTS;

    /** Returns the reason as the summary words it. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
