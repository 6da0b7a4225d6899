package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.contains;
import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testing.Samples.ari;
import static dev.spectralbridges.testkit.Generators.blobs;
import static dev.spectralbridges.testkit.Generators.classes;
import static dev.spectralbridges.testkit.Generators.moons;
import static dev.spectralbridges.testkit.Generators.topics;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The budgets here are over at once or never, so that no result depends on the clock. */
class TimeBudgetTest {
  private static SpectralBridges.Builder outOfTime() {
    return SpectralBridges.builder().timeBudget(Duration.ofNanos(1));
  }

  private static void findsWithANotice(int k, double[][] rows) {
    for (SpectralBridges.Builder builder : List.of(outOfTime(), outOfTime().clusters(k))) {
      BridgeFit fit = builder.build().fit(rows);
      atLeast(0.95, ari(classes(rows.length, k), fit.labels()));
      assertArrayEquals(fit.labels(), fit.model().predict(rows));
    }
    // With k given, empty space may settle the answer before anything is left out.
    contains(
        outOfTime().build().fit(rows).notices().toString(), "The time budget cut the search short");
  }

  @Test
  void aFitThatIsOutOfTimeStillFindsClearClusters() {
    findsWithANotice(3, blobs(30, 2, 3, 40, 1));
    findsWithANotice(2, moons(1000, 1));
    findsWithANotice(6, topics(300, 3000, 6, 0.5, 1));
    findsWithANotice(12, blobs(100_000, 8, 12, 20, 1));
  }

  @Test
  void anAmpleBudgetChangesNothing() {
    double[][] rows = topics(400, 100, 8, 2, 1);
    BridgeFit free = SpectralBridges.builder().build().fit(rows);
    BridgeFit limited =
        SpectralBridges.builder().timeBudget(ChronoUnit.FOREVER.getDuration()).build().fit(rows);
    assertArrayEquals(free.labels(), limited.labels());
    assertEquals(free.notices(), limited.notices());
  }

  @Test
  void aBudgetThatCannotBeKeptToIsRefused() {
    refusal("timeBudget", () -> SpectralBridges.builder().timeBudget(Duration.ZERO).build());
    refusal("timeBudget", () -> outOfTime().cells(20).build());
  }

  @Test
  void aWarmUpIsUnheardAndChangesNoResult() {
    double[][] rows = blobs(40, 3, 3, 4, 1);
    AtomicInteger reports = new AtomicInteger();
    SpectralBridges estimator =
        SpectralBridges.builder().progress((_, _) -> reports.incrementAndGet()).build();
    int[] before = estimator.fit(rows).labels();
    reports.set(0);
    estimator.warmUp(40, 3);
    assertEquals(0, reports.get());
    assertArrayEquals(before, estimator.fit(rows).labels());
    refusal("rows", () -> estimator.warmUp(0, 3));
  }
}
