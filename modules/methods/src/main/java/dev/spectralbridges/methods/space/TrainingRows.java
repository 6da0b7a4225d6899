package dev.spectralbridges.methods.space;

import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Workers;

/** The preprocessed training rows, dense or sparse. Modes are dense and row-major. */
public interface TrainingRows {
  static TrainingRows of(Session session) {
    return session.staysSparse()
        ? new SparseRows(session.matrix(), session.sparseMap(), session.workers())
        : new DenseRows(session.features(), session.workers());
  }

  int count();

  /** Returns the number of values in a mode. */
  int width();

  /** Returns the length, in the caller's units, of a step of 1 here. */
  double step();

  /** Sets the squared distance of each row to each of k modes, at {@code row * k + mode}. */
  void distances(float[] modes, double[] out, Workers workers);

  /** Adds a multiple of a row to a sum. */
  void add(int row, double weight, double[] sum);

  /** Returns the k nearest other rows of every row. */
  Neighbours nearest(int k, Workers workers);

  /** Returns the squared distance of a row to the farthest of its k nearest other rows. */
  double reach(int row, int k);

  /** Returns modes in the caller's units. */
  double[][] restore(float[] modes);

  /** Returns what a model keeps of these rows. */
  Space space(float[] modes);
}
