package dev.spectralbridges.benchmarks.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.regression.Change.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class GateTest {
  @TempDir Path folder;

  /** Returns the share of simulated runs that raise an alarm, with JVMs that differ by 3%. */
  private static double alarms(double ratio, int benchmarks) {
    SplittableRandom random = new SplittableRandom(1);
    int runs = 2000 / benchmarks;
    int alarms = 0;
    for (int run = 0; run < runs; run++) {
      boolean any = false;
      for (int benchmark = 0; benchmark < benchmarks; benchmark++) {
        Change change = new Change(1.05, benchmarks);
        while (change.needsMore()) {
          change.add(ratio * Math.exp(0.03 * random.nextGaussian()));
        }
        any |= change.verdict() == Verdict.SLOWER;
      }
      alarms += any ? 1 : 0;
    }
    return (double) alarms / runs;
  }

  @Test
  void aChangeAtTheThresholdSeldomRaisesAnAlarmHoweverManyBenchmarksThereAre() {
    assertEquals(0.07, alarms(1.05, 1), 0.02);
    assertEquals(0.07, alarms(1.05, 10), 0.05);
  }

  @Test
  void aTenthIsCaughtAndNoChangeIsNot() {
    assertEquals(1, alarms(1.1, 1), 0.01);
    assertEquals(0, alarms(1, 1), 0.002);
  }

  @Test
  void theIntervalIsStudentsOnTheLogarithms() {
    Change change = new Change(1.05, 1);
    IntStream.of(8, 9, 11, 12).forEach(percent -> change.add(Math.exp(percent / 100.0)));
    // The standard error is 0.01 · √(10/12), and t is 4.930 at 3 degrees of freedom.
    assertEquals(0.1, Math.log(change.ratio()), 1e-12);
    assertEquals(0.1 - 0.045, Math.log(change.low()), 1e-4);
    assertEquals(0.1 + 0.045, Math.log(change.high()), 1e-4);
  }

  private static List<Workload> named(String name) {
    return Workload.all().stream().filter(each -> each.name().equals(name)).toList();
  }

  @Test
  void twoBuildsTakeTurnsAndGiveAnInterval() throws Exception {
    Gate gate = new Gate(Build.current(), Build.current(), List.of(), 1.05);
    Findings findings = new Findings(gate, gate.compare(named("coldSmallNarrow"), 0));
    Comparison comparison = findings.comparisons().getFirst();
    Change change = comparison.change;
    assertEquals(Change.FEWEST_PAIRS, change.pairs());
    assertTrue(change.low() < change.ratio() && change.ratio() < change.high());
    assertTrue(comparison.costNow().bytes() > 100 * 4 * 4);
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    findings.writeJson(json);
    String expected =
        "\"benchmarks\":[{\"name\":\"coldSmallNarrow\",\"ratio\":%s,\"low\":%s,\"high\":%s,"
            .formatted(change.ratio(), change.low(), change.high());
    assertTrue(json.toString(StandardCharsets.UTF_8).replaceAll("\\s", "").contains(expected));
  }

  @Test
  void aBenchmarkIsLeftOutIfTheOldBuildLacksItsClassesButNotIfItFails() throws Exception {
    String withoutReaders =
        Stream.of(Build.current().classPath().split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(".*(bridges-io-|modules.io.target).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Gate gate = new Gate(new Build("old", withoutReaders), Build.current(), List.of(), 1.05);
    assertEquals(List.of(), gate.compare(named("readCsv"), 0));

    Path rows = Files.writeString(folder.resolve("rows.csv"), "x,y\n1,2\n3,\n");
    Gate own =
        new Gate(Build.current(), Build.current(), List.of("-Dbenchmarks.rows=" + rows), 1.05);
    String message =
        assertThrows(IOException.class, () -> own.compare(named("ownFit"), 0)).getMessage();
    assertTrue(message.contains("line 3"), message);
  }

  @Test
  void recordingSomeBenchmarksKeepsTheOthers() throws IOException {
    Path file = Files.writeString(folder.resolve("baseline"), "a 1.5 0.1\nb 2.5 0.2\n");
    new Baseline(file).record(Map.of("b", new Ratio(3, 0.3)));
    assertEquals(
        List.of("a 1.500000 0.100", "b 3.000000 0.300"), Files.readAllLines(file).subList(1, 3));
  }

  @Test
  void againstABaselineOnlyASlowdownBeyondTheNoiseCounts() {
    Ratio baseline = new Ratio(10, 0.01);
    assertTrue(new Ratio(13, 0.01).isSlowerThan(baseline));
    assertFalse(new Ratio(13, 0.2).isSlowerThan(baseline));
    assertFalse(new Ratio(11, 0.01).isSlowerThan(baseline));
    assertFalse(new Ratio(5, 0.01).isSlowerThan(baseline));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--against HEAD --only nothing",
        "--against HEAD --only ownFit",
        "--against HEAD --record",
        "--against HEAD --threshold -1",
        "--against HEAD --summary absent/summary.json",
        "--against HEAD --model pom.xml",
        "--against no-such-revision",
        "--threshold 3",
        "--baseline absent.txt"
      })
  void badOptionsAreRefusedBeforeAnythingRuns(String line) {
    assertEquals(2, new CommandLine(new Regression()).execute(line.split(" ", -1)));
  }
}
