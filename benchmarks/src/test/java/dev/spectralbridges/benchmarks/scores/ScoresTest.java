package dev.spectralbridges.benchmarks.scores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ScoresTest {
  @TempDir Path folder;

  private static int run(Object... arguments) {
    return new CommandLine(new Scores())
        .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }

  @Test
  void noGroupOfTheQuickSetsHasDropped() throws IOException {
    Path data = Path.of(System.getProperty("bridges.data"));
    assumeTrue(
        Files.isDirectory(data.resolve("fields")),
        "the public data sets are not in " + data + "; name their folder with -Dbridges.data");
    Path recorded = Path.of("quick-scores.csv");
    Path now = folder.resolve("now.csv");
    assertEquals(
        0,
        run("--quick", "--data", data, "--baseline", recorded, "-o", now),
        "the table above names the group");
    assertEquals(
        Score.read(recorded).stream().map(Score::trial).toList(),
        Score.read(now).stream().map(Score::trial).toList());
  }

  /** Writes two far blobs, whose classes are wrong in so many rows, and a row without a class. */
  private void writeSet(int wrong) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Files.writeString(
        Files.createDirectories(folder.resolve("data/shapes")).resolve("two.csv"),
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    random.nextGaussian(50 * (i % 2), 1)
                        + ","
                        + random.nextGaussian()
                        + ","
                        + (i < wrong ? 0 : i % 2))
            .collect(Collectors.joining("\n", "x,y,label\n0,0,\n", "\n")));
  }

  @Test
  void aDropBetweenTwoRunsFailsAndAGainDoesNot() throws IOException {
    Path data = folder.resolve("data");
    Path good = folder.resolve("good.csv");
    Path bad = folder.resolve("bad.csv");
    writeSet(0);
    assertEquals(0, run("--data", data, "-o", good));
    assertEquals(
        List.of(
            Score.HEADER,
            "shapes,shapes/two,with k,0,2,2,1.0000,1.000",
            "shapes,shapes/two,without k,0,2,2,1.0000,1.000",
            "shapes,shapes/two,steadiness,0,2,2,1.0000,1.000"),
        Files.readAllLines(good).subList(0, 4));
    writeSet(10);
    assertEquals(1, run("--data", data, "--baseline", good, "-o", bad));
    writeSet(0);
    assertEquals(0, run("--data", data, "--baseline", bad));
  }

  private static List<Score> scores(String set, double... aris) {
    return IntStream.range(0, aris.length)
        .mapToObj(seed -> new Score(set, Score.WITH_K, seed, 2, 2, aris[seed], 1))
        .toList();
  }

  private static Difference from(List<Score> before, double... aris) {
    return Difference.between(before, scores("g/a", aris)).getFirst();
  }

  @Test
  void aDropMustBeMoreThanSlightAndMoreThanChance() {
    List<Score> before = scores("g/a", 0.9, 0.7, 0.8);
    assertTrue(from(before, 0.88, 0.68, 0.781).isDrop());
    assertFalse(from(before, 0.895, 0.695, 0.795).isDrop());
    assertFalse(from(before, 0.9, 0.7, 0.3).isDrop());
  }

  @Test
  void setsCountAlikeAndTheirErrorsAddAsVariances() {
    Difference group =
        Difference.between(
                Stream.of(scores("g/a", 0, 0), scores("g/b", 0, 0, 0))
                    .flatMap(List::stream)
                    .toList(),
                Stream.of(scores("g/a", 0.1, 0.7), scores("g/b", 0.2, 0.2, 0.2))
                    .flatMap(List::stream)
                    .toList())
            .getFirst();
    assertEquals(0.3, group.change(), 1e-12);
    assertEquals(0.15, group.error(), 1e-12);
  }

  @Test
  void aDamagedBaselineIsRefusedByItsLine() throws IOException {
    Path file =
        Files.writeString(folder.resolve("b.csv"), Score.HEADER + "\ng,g/a,with k,0,2,2,NaN,1\n");
    assertTrue(
        assertThrows(IOException.class, () -> Score.read(file)).getMessage().contains("line 2"));
  }
}
