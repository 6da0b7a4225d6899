package dev.spectralbridges.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/**
 * What the paper proves of the bridge affinity, checked for every pair of up to 40 cells. The
 * library caps and mirrors its matrix, so each property goes back to the rows.
 */
public interface AffinityProperties extends RowProperties {
  /** Returns the powers to try. Below 1, rounding an α of 0 would change the mean by much. */
  @Provide
  default Arbitrary<Double> providedPowers() {
    return Arbitraries.of(2.0, 1.0, 3.0, Double.POSITIVE_INFINITY);
  }

  /** The affinity is the power mean of α over the rows of both cells. */
  @Property(tries = 60)
  default void affinityEqualsItsDefinition(
      @ForAll("providedRows") double[][] rows,
      @ForAll @IntRange(min = 2, max = 40) int cells,
      @ForAll("providedPowers") double power) {
    BridgeFit fit = tessellate(rows, cells, power);
    BridgeDefinition bridges = new BridgeDefinition(rows, fit);
    double[][] affinity = fit.affinity();
    for (int k = 0; k < bridges.cells(); k++) {
      for (int l = 0; l < k; l++) {
        double expected = bridges.affinity(k, l, power);
        assertEquals(expected, affinity[k][l], bridges.tolerance(k, l), pair(k, l));
        assertEquals(expected, affinity[l][k], bridges.tolerance(k, l), pair(l, k));
      }
    }
  }

  /** The affinity lies between 0 and ½, and not by a cap: no row lies beyond half way. */
  @Property(tries = 40)
  default void affinityIsBounded(
      @ForAll("providedRows") double[][] rows,
      @ForAll @IntRange(min = 2, max = 40) int cells,
      @ForAll("providedPowers") double power) {
    BridgeFit fit = tessellate(rows, cells, power);
    BridgeDefinition bridges = new BridgeDefinition(rows, fit);
    double[][] affinity = fit.affinity();
    for (int k = 0; k < bridges.cells(); k++) {
      assertEquals(0, affinity[k][k], pair(k, k));
      for (int l = 0; l < k; l++) {
        double farthest = bridges.alphas(k, l).max().orElseThrow();
        double slack = bridges.tolerance(k, l);
        assertTrue(farthest <= 0.5 + slack, pair(k, l) + " have a row at " + farthest);
        assertTrue(
            affinity[k][l] >= 0 && affinity[k][l] <= Math.min(0.5, farthest + slack),
            pair(k, l) + " have " + affinity[k][l] + ", and their farthest row " + farthest);
      }
    }
  }

  /** Two cells have the same affinity whichever comes first, and whatever their numbers are. */
  @Property(tries = 40)
  default void affinityIsSymmetric(
      @ForAll("providedRows") double[][] rows,
      @ForAll @IntRange(min = 2, max = 40) int cells,
      @ForAll("providedPowers") double power,
      @ForAll long order) {
    BridgeFit fit = tessellate(rows, cells, power);
    BridgeDefinition bridges = new BridgeDefinition(rows, fit);
    List<double[]> shuffled = new ArrayList<>(List.of(bridges.centres));
    Collections.shuffle(shuffled, new Random(order));
    BridgeFit other = options(power).centres(shuffled.toArray(double[][]::new)).build().fit(rows);
    int[] twins = twins(bridges, new BridgeDefinition(rows, other), shuffled, other.cellOfRow());
    double[][] before = fit.affinity();
    double[][] after = other.affinity();
    for (int k = 0; k < bridges.cells(); k++) {
      for (int l = 0; l < bridges.cells(); l++) {
        if (k != l && twins[k] >= 0 && twins[l] >= 0) {
          assertEquals(
              before[k][l], after[twins[l]][twins[k]], 2 * bridges.tolerance(k, l), pair(k, l));
        }
      }
    }
  }

  /**
   * The inertia around two centres, less that around the segment between them, is the number of
   * rows times the squares of the segment's length and of the affinity.
   */
  @Property(tries = 40)
  default void aBridgeSavesTheInertiaThatItsAffinitySays(
      @ForAll("providedRows") double[][] rows, @ForAll @IntRange(min = 2, max = 40) int cells) {
    BridgeFit fit = tessellate(rows, cells, 2);
    BridgeDefinition bridges = new BridgeDefinition(rows, fit);
    double[][] affinity = fit.affinity();
    for (int k = 0; k < bridges.cells(); k++) {
      for (int l = 0; l < k; l++) {
        double a = affinity[k][l];
        double slack = bridges.tolerance(k, l);
        double scale =
            (bridges.members(k).length + bridges.members(l).length) * bridges.squaredLength(k, l);
        assertEquals(
            bridges.inertiaOfBalls(k, l) - bridges.inertiaOfBridge(k, l),
            scale * a * a,
            scale * slack * (2 * a + slack) + 1e-12 * bridges.inertiaOfBalls(k, l),
            pair(k, l));
      }
    }
  }

  /**
   * Returns each cell's number after the shuffle, or −1 if its rows have changed. Only a row on a
   * border may change its cell, since it goes to whichever centre comes first.
   */
  private static int[] twins(
      BridgeDefinition before, BridgeDefinition after, List<double[]> shuffled, int[] cellOfRow) {
    int[] twins = new int[before.cells()];
    for (int k = 0; k < twins.length; k++) {
      int[] members = before.members(k);
      int twin = cellOfRow[members[0]];
      twins[k] = Arrays.equals(members, after.members(twin)) ? twin : -1;
      for (int row : after.cells() == twins.length ? members : new int[0]) {
        int l = List.of(before.centres).indexOf(shuffled.get(cellOfRow[row]));
        if (l != k) {
          assertEquals(
              0.5, before.alpha(row, k, l), before.tolerance(k, l), "row " + row + " moved");
        }
      }
    }
    return twins;
  }

  /** With as many cells as distinct rows, each cell is a single point. */
  private static BridgeFit tessellate(double[][] rows, int cells, double power) {
    long distinct = Arrays.stream(rows).map(Arrays::toString).distinct().limit(cells).count();
    return options(power).cells((int) distinct).build().fit(rows);
  }

  private static SpectralBridges.Builder options(double power) {
    return SpectralBridges.builder().clusters(1).tessellations(1).power(power);
  }

  private static String pair(int k, int l) {
    return "cells " + k + " and " + l;
  }
}
