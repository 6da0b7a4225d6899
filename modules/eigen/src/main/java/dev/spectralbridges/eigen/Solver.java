package dev.spectralbridges.eigen;

import dev.spectralbridges.bindings.OpenBlasLoader;
import dev.spectralbridges.bindings.UnavailableException;
import dev.spectralbridges.data.internal.LargeStackThread;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What decomposes dense matrices. It is chosen once for the process, so that equal fits give equal
 * results, but small eigenproblems stay in Java. The system property {@code spectralbridges.solver}
 * can force {@code java}, or {@code lapacke} for those too.
 */
public enum Solver {
  /** OpenBLAS, the tuned path. */
  LAPACKE,
  /** Plain Java, wherever OpenBLAS cannot load. */
  JAVA;

  private static final String PROPERTY = "spectralbridges.solver";

  /**
   * Up to this order Java takes a few milliseconds at most. OpenBLAS would save about half of them,
   * but takes a quarter of a second to load, and a thread with a large stack for each call.
   */
  private static final int SMALL = 300;

  private static final AtomicBoolean NEEDED = new AtomicBoolean();

  private static volatile @Nullable Solver chosen;

  /**
   * Returns the solver, and on the first call loads OpenBLAS or logs why it cannot.
   *
   * @throws IllegalStateException if the user named a library that cannot be loaded
   */
  public static Solver active() {
    Solver solver = chosen;
    return solver != null ? solver : LargeStackThread.call(Solver::choose);
  }

  /**
   * Returns the solver of an eigenproblem. A library that the user named is loaded even for a small
   * one, so that a wrong name fails at once.
   */
  public static Solver forOrder(int order) {
    if (order > SMALL || !System.getProperty(PROPERTY, "").isEmpty()) {
      return active();
    }
    if (OpenBlasLoader.isNamed()) {
      active();
    }
    NEEDED.set(true);
    return JAVA;
  }

  /** Tells whether this process has needed a solver, if only for small eigenproblems. */
  public static boolean isNeeded() {
    return chosen != null || NEEDED.get();
  }

  /** Returns the solver, or nothing if no problem has been large enough to choose one. */
  public static Optional<Solver> used() {
    return Optional.ofNullable(chosen);
  }

  /** Returns {@code lapacke} or {@code java}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static synchronized Solver choose() {
    Solver solver = chosen;
    if (solver == null) {
      solver = tryOpenBlas();
      chosen = solver;
    }
    return solver;
  }

  private static Solver tryOpenBlas() {
    String request = System.getProperty(PROPERTY, "");
    if (request.equals(JAVA.label())) {
      return JAVA;
    }
    if (!request.isEmpty() && !request.equals(LAPACKE.label())) {
      throw new IllegalStateException(
          PROPERTY + " is " + request + "; it must be java, lapacke or not set");
    }
    try {
      OpenBlasLoader.load();
      return LAPACKE;
    } catch (UnavailableException e) {
      System.getLogger("dev.spectralbridges")
          .log(System.Logger.Level.WARNING, "Using the slower Java solver: " + e.getMessage());
      return JAVA;
    }
  }
}
