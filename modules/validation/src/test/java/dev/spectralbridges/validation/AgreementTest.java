package dev.spectralbridges.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AgreementTest {
  @Test
  void aSmallTableHasTheValuesOfTheDefinitions() {
    Agreement agreement =
        Agreement.between(new int[] {0, 0, 0, 1, 1, 1, -1}, new int[] {7, 7, -1, -1, 3, 3, 7});
    assertEquals(8.0 / 33, agreement.adjustedRandIndex(), 1e-12);
    assertEquals(
        4 * Math.log(2) / (3 * Math.log(6)), agreement.normalizedMutualInformation(), 1e-12);
    assertEquals(4.0 / 6, agreement.accuracy(), 1e-12);
  }

  @Test
  void trivialPartitionsAgreeWithThemselves() {
    for (int[] labels : new int[][] {{5}, {5, 5, 5}, {0, 1, 2}}) {
      assertEquals(1, Agreement.between(labels, labels).adjustedRandIndex());
      assertEquals(1, Agreement.between(labels, labels).normalizedMutualInformation(), 1e-12);
    }
    assertThrows(
        IllegalArgumentException.class, () -> Agreement.between(new int[] {-1}, new int[1]));
    assertThrows(IllegalArgumentException.class, () -> Agreement.between(new int[2], new int[1]));
  }

  @Test
  void aMillionIndependentLabelsScoreZero() {
    Random random = new Random(1);
    Agreement agreement =
        Agreement.between(
            random.ints(1_000_000, 0, 2).toArray(), random.ints(1_000_000, 0, 3).toArray());
    assertEquals(0, agreement.adjustedRandIndex(), 1e-4);
  }

  @Test
  void accuracyIsThatOfTheBestNaming() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      int[] truth = random.ints(40, 0, 1 + random.nextInt(6)).toArray();
      int[] labels = random.ints(40, 0, 1 + random.nextInt(6)).toArray();
      int[][] table = new int[6][6];
      for (int i = 0; i < 40; i++) {
        table[truth[i]][labels[i]]++;
      }
      assertEquals(best(table, 0, 0) / 40.0, Agreement.between(truth, labels).accuracy(), 1e-12);
    }
  }

  private static int best(int[][] table, int row, int used) {
    int best = 0;
    for (int column = 0; row < 6 && column < 6; column++) {
      if ((used & (1 << column)) == 0) {
        best = Math.max(best, table[row][column] + best(table, row + 1, used | (1 << column)));
      }
    }
    return best;
  }
}
