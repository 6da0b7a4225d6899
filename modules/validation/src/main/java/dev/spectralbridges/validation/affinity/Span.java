package dev.spectralbridges.validation.affinity;

import static dev.spectralbridges.validation.affinity.Cell.dot;

import dev.spectralbridges.eigen.SymmetricEigen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orthonormal axes of the smallest flat through some sites. */
final class Span {
  /** A direction in which the sites spread this much less than in the first is float rounding. */
  private static final double FLAT = 1e-6;

  private Span() {}

  /** Gram-Schmidt, always on the site that is farthest from the flat so far. */
  static double[][] axes(double[][] sites, Runnable checkpoint) {
    double[][] rests = centred(sites);
    List<double[]> axes = new ArrayList<>();
    double floor = 0;
    while (axes.size() < Math.min(sites.length - 1, sites[0].length)) {
      checkpoint.run();
      double[] farthest = rests[0];
      double square = 0;
      for (double[] rest : rests) {
        double own = dot(rest, rest);
        farthest = own > square ? rest : farthest;
        square = Math.max(own, square);
      }
      double length = Math.sqrt(square);
      if (length <= floor) {
        break;
      }
      floor = Math.max(floor, FLAT * length);
      double[] axis = new double[farthest.length];
      addMultiple(axis, 1 / length, farthest);
      for (double[] rest : rests) {
        addMultiple(rest, -dot(rest, axis), axis);
      }
      axes.add(axis);
    }
    return axes.toArray(double[][]::new);
  }

  /** Turns the axes of the flat into the principal axes of the sites. */
  static double[][] principal(double[][] sites, double[][] axes) {
    int rank = axes.length;
    if (rank < 2) {
      return axes;
    }
    double[][] scatter = new double[rank][rank];
    for (double[] site : centred(sites)) {
      double[] along = Arrays.stream(axes).mapToDouble(axis -> dot(axis, site)).toArray();
      for (int a = 0; a < rank; a++) {
        addMultiple(scatter[a], along[a], along);
      }
    }
    double[][] turned = new double[rank][sites[0].length];
    var pairs = SymmetricEigen.largest(scatter, rank);
    for (int a = 0; a < rank; a++) {
      for (int b = 0; b < rank; b++) {
        addMultiple(turned[a], pairs.vector(a)[b], axes[b]);
      }
    }
    return turned;
  }

  private static double[][] centred(double[][] sites) {
    double[] sum = new double[sites[0].length];
    double[][] rests = new double[sites.length][];
    for (int i = 0; i < sites.length; i++) {
      rests[i] = sites[i].clone();
      addMultiple(rests[i], -1, sites[0]); // Equal sites then cancel exactly.
      addMultiple(sum, 1, rests[i]);
    }
    for (double[] rest : rests) {
      addMultiple(rest, -1.0 / sites.length, sum);
    }
    return rests;
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * vector[j];
    }
  }
}
