package dev.spectralbridges.benchmarks.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class AccuracyTest {
  @TempDir Path folder;

  @Test
  void countsTiesInConfidenceAsHalf() {
    int[] classes = {1, 1, 0, 0, 0};
    int[] labels = {0, 0, 1, 0, 1};
    float[] confidences = {0.9f, 0.6f, 0.8f, 0.6f, 0.5f};
    assertEquals(2.5 / 4, ConfidenceRanking.auroc(classes, labels, confidences, 2));
  }

  @Test
  void matchesAsManyRowsAsTheHungarianMethod() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 2; k <= 10; k++) {
      int[] classes = random.ints(200, 0, k).toArray();
      int[] labels = random.ints(200, 0, k).toArray();
      int[] match = ConfidenceRanking.match(classes, labels, k);
      long right = IntStream.range(0, 200).filter(i -> match[labels[i]] == classes[i]).count();
      assertEquals(Agreement.between(classes, labels).accuracy(), (double) right / 200, 1e-12);
    }
  }

  @Test
  void addsUnscoredPointsWithinTheSpan() {
    Sample clean = new Sample(new double[][] {{0, 10}, {1, 30}}, new int[] {0, 1});
    Sample noisy = clean.withUniformNoise(3, 0);
    assertArrayEquals(new int[] {0, 1, -1, -1, -1}, noisy.classes());
    assertEquals(2, noisy.classCount());
    for (double[] row : noisy.rows()) {
      assertTrue(row[0] >= 0 && row[0] <= 1 && row[1] >= 10 && row[1] <= 30);
    }
  }

  @Test
  void addsGaussianNoiseOfTheGivenDeviation() {
    Sample noisy = new Sample(new double[10_000][1], new int[10_000]).withGaussianNoise(0.1, 0);
    double squares = Arrays.stream(noisy.rows()).mapToDouble(row -> row[0] * row[0]).sum();
    assertEquals(0.1, Math.sqrt(squares / 10_000), 0.003);
  }

  @Test
  void scoresShapesBesideTheirPeers() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Files.writeString(
        Files.createDirectory(folder.resolve("shapes")).resolve("two.csv"),
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    random.nextGaussian(50 * (i % 2), 1)
                        + ","
                        + random.nextGaussian()
                        + ","
                        + i % 2)
            .collect(Collectors.joining("\n", "x,y,label\n", "\n")));
    String header = "name,rows,k,genie,gaussian_mixture,kmeans,ward\n";
    Path peers = folder.resolve("shapes-peers.csv");
    Files.writeString(peers, header + "two,200,2,0.1,0.2,0.3,0.4\ntwo,200,2,0.3,0.2,0.3,0.4\n");
    DocPage page = new DocPage();
    ShapeTable.write(new DataFolder(folder), 1, page);
    String line = "two,2,0.100,0.200,0.300,0.400" + ",1.000".repeat(5) + ",2";
    assertTrue(page.sheets.toString().contains(line), page.sheets.toString());
    assertTrue(page.text().contains("| **Mean** |  | **0.200** |"), page.text());

    Files.writeString(peers, header + "two,200\n");
    IOException refusal =
        assertThrows(IOException.class, () -> ShapeTable.write(new DataFolder(folder), 1, page));
    assertTrue(refusal.getMessage().contains("line 2"), refusal.getMessage());
  }

  @Test
  void keepsTheOldPageIfDataAreMissing() throws IOException {
    Path page = Files.writeString(folder.resolve("page.md"), "old");
    assertEquals(
        2,
        new CommandLine(new AccuracyTables())
            .execute("--data", folder.toString(), "-o", page.toString()));
    assertEquals("old", Files.readString(page));
  }
}
