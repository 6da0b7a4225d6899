package dev.spectralbridges.validation.affinity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A convex polygon or polyhedron. Immutable. A face is the x, y and z of its corners in their order
 * around it; a polygon is one face at z = 0, and an interval is a polygon of height 1.
 */
final class Polytope {
  /** A corner is on a plane if their distance is this small beside the terms that make it up. */
  private static final double TOLERANCE = 1e-13;

  private static final Polytope EMPTY = new Polytope(List.of(), false);

  private final List<double[]> faces;
  private final boolean solid;

  private Polytope(List<double[]> faces, boolean solid) {
    this.faces = faces;
    this.solid = solid;
  }

  /** Returns a box of one to three dimensions. */
  static Polytope box(double[] low, double[] high) {
    if (low.length < 3) {
      double y0 = low.length == 2 ? low[1] : 0;
      double y1 = low.length == 2 ? high[1] : 1;
      double[] face = {low[0], y0, 0, high[0], y0, 0, high[0], y1, 0, low[0], y1, 0};
      return new Polytope(List.of(face), false);
    }
    List<double[]> faces = new ArrayList<>();
    for (int side = 0; side < 6; side++) {
      int a = side % 3;
      int b = (a + 1) % 3;
      int c = (a + 2) % 3;
      double[] face = new double[12];
      for (int corner = 0; corner < 4; corner++) {
        face[3 * corner + a] = side < 3 ? low[a] : high[a];
        face[3 * corner + b] = corner == 1 || corner == 2 ? high[b] : low[b];
        face[3 * corner + c] = corner >= 2 ? high[c] : low[c];
      }
      faces.add(face);
    }
    return new Polytope(faces, true);
  }

  boolean isEmpty() {
    return faces.isEmpty();
  }

  /** The points with x·X + y·Y + z·Z at most the offset. */
  record HalfSpace(double x, double y, double z, double offset) {
    static HalfSpace of(double[] normal, double offset) {
      int d = normal.length;
      return new HalfSpace(normal[0], d > 1 ? normal[1] : 0, d > 2 ? normal[2] : 0, offset);
    }

    /** Returns where this has no more slack than the other. */
    HalfSpace tighterThan(HalfSpace other) {
      return new HalfSpace(other.x - x, other.y - y, other.z - z, other.offset - offset);
    }

    private double slack(double[] face, int at) {
      double a = x * face[at];
      double b = y * face[at + 1];
      double c = z * face[at + 2];
      double slack = offset - a - b - c;
      return Math.abs(slack) > TOLERANCE * (Math.abs(a) + Math.abs(b) + Math.abs(c)) ? slack : 0;
    }
  }

  /** Returns the least slack in this polytope, or with a sign of −1 minus the greatest. */
  double leastSlack(HalfSpace half, int sign) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] face : faces) {
      for (int at = 0; at < face.length; at += 3) {
        double slack = sign * half.slack(face, at);
        least = slack < least ? slack : least;
      }
    }
    return least;
  }

  /** Returns the part that lies in a half-space. */
  Polytope clip(HalfSpace half) {
    if (leastSlack(half, 1) >= 0) {
      return this;
    }
    if (leastSlack(half, -1) >= 0) {
      return EMPTY;
    }
    List<double[]> kept = new ArrayList<>(faces.size() + 1);
    List<double[]> rim = new ArrayList<>();
    for (double[] face : faces) {
      double[] part = clip(face, half, rim);
      if (part.length >= 9) {
        kept.add(part);
      }
    }
    if (rim.size() >= 3) {
      kept.add(lid(rim, half));
    }
    return new Polytope(kept, solid);
  }

  private double[] clip(double[] face, HalfSpace half, List<double[]> rim) {
    double[] part = new double[2 * face.length];
    int end = 0;
    double here = half.slack(face, 0);
    for (int at = 0; at < face.length; at += 3) {
      int next = at + 3 == face.length ? 0 : at + 3;
      double there = half.slack(face, next);
      if (here >= 0) {
        System.arraycopy(face, at, part, end, 3);
        end += 3;
      }
      boolean crosses = (here > 0 && there < 0) || (here < 0 && there > 0);
      if (crosses) {
        // Always from the inner end, so that both faces of an edge get the same bits.
        int inner = here > 0 ? at : next;
        int outer = here > 0 ? next : at;
        double share = Math.max(here, there) / Math.abs(here - there);
        for (int j = 0; j < 3; j++) {
          part[end++] = face[inner + j] + share * (face[outer + j] - face[inner + j]);
        }
      }
      if (solid && (crosses || here == 0)) {
        addOnce(rim, Arrays.copyOfRange(part, end - 3, end));
      }
      here = there;
    }
    return Arrays.copyOf(part, end);
  }

  private static void addOnce(List<double[]> corners, double[] corner) {
    for (double[] known : corners) {
      if (Arrays.equals(known, corner)) {
        return;
      }
    }
    corners.add(corner);
  }

  /** Orders the corners of a cut by their angle, seen along the axis nearest to its normal. */
  private static double[] lid(List<double[]> rim, HalfSpace half) {
    double x = Math.abs(half.x());
    double y = Math.abs(half.y());
    double z = Math.abs(half.z());
    int along = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    int a = (along + 1) % 3;
    int b = (along + 2) % 3;
    double[] middle = middle(rim);
    rim.sort(Comparator.comparingDouble(p -> turn(p[a] - middle[a], p[b] - middle[b])));
    double[] face = new double[3 * rim.size()];
    for (int i = 0; i < rim.size(); i++) {
      System.arraycopy(rim.get(i), 0, face, 3 * i, 3);
    }
    return face;
  }

  /** Rises with the angle of a direction, and is far cheaper. */
  private static double turn(double x, double y) {
    double slant = x / (Math.abs(x) + Math.abs(y) + Double.MIN_NORMAL);
    return y < 0 ? slant - 1 : 1 - slant;
  }

  private static double[] middle(List<double[]> faces) {
    double[] sum = new double[3];
    int corners = 0;
    for (double[] face : faces) {
      corners += face.length / 3;
      for (int at = 0; at < face.length; at++) {
        sum[at % 3] += face[at];
      }
    }
    return new double[] {sum[0] / corners, sum[1] / corners, sum[2] / corners};
  }

  /** Returns the area or the volume, as a sum over fans of triangles or of their pyramids. */
  double volume() {
    double[] apex = solid ? middle(faces) : new double[] {0, 0, 1};
    double sum = 0;
    for (double[] f : faces) {
      for (int at = 3; at + 3 < f.length; at += 3) {
        double ax = f[at] - f[0], ay = f[at + 1] - f[1], az = f[at + 2] - f[2];
        double bx = f[at + 3] - f[0], by = f[at + 4] - f[1], bz = f[at + 5] - f[2];
        sum +=
            Math.abs(
                (ay * bz - az * by) * (apex[0] - f[0])
                    + (az * bx - ax * bz) * (apex[1] - f[1])
                    + (ax * by - ay * bx) * (apex[2] - f[2]));
      }
    }
    return sum / (solid ? 6 : 2);
  }
}
