package dev.spectralbridges.report;

import dev.spectralbridges.data.Matrix;
import java.util.function.IntFunction;

/**
 * The rows that a report is about.
 *
 * @param name the page's title, such as the name of the file
 * @param points the rows as they were read; open until the last section is added
 * @param seen the same rows as the method saw them before any rescaling
 * @param places whether the two columns are a latitude and a longitude
 * @param standardized whether the method scaled the columns to unit variance
 * @param normalized whether the method then scaled the rows to unit length
 * @param idHeading what the ids are called
 * @param ids the id of each row of {@code points}
 */
public record Dataset(
    String name,
    Matrix points,
    Matrix seen,
    boolean places,
    boolean standardized,
    boolean normalized,
    String idHeading,
    IntFunction<String> ids) {
  /** Rows that were clustered as they are, and go by their numbers from 1. */
  public Dataset(String name, Matrix points) {
    this(name, points, points, false, false, false, "Row", row -> Integer.toString(row + 1));
  }

  /** Says what the method made of the columns first. */
  public Dataset seenAs(Matrix seen, boolean places) {
    return new Dataset(name, points, seen, places, standardized, normalized, idHeading, ids);
  }

  /** Says how the method rescaled the rows, so that the principal axes show what it saw. */
  public Dataset rescaled(boolean standardized, boolean normalized) {
    return new Dataset(name, points, seen, places, standardized, normalized, idHeading, ids);
  }

  /** Names the rows. */
  public Dataset withIds(String idHeading, IntFunction<String> ids) {
    return new Dataset(name, points, seen, places, standardized, normalized, idHeading, ids);
  }
}
