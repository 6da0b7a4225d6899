package dev.spectralbridges.benchmarks.work;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.benchmarks.work.WorkCounts.Count;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkCountsTest {
  /** What {@code benchmarks/run work} prints. After a gain, lower the figure here to keep it. */
  private static final List<Count> EXPECTED =
      List.of(
          new Count("fitSmallNarrow", 25900, 11, 116799),
          new Count("fitSmallWide", 983, 11, 159331),
          new Count("fitLargeNarrow", 2259, 6.4, 793),
          new Count("fitLargeWide", 3855, 5.6, 54633),
          new Count("fitOneTessellation", 7863, 18.6, 4915),
          new Count("predictOne", 13.3, 0, 0));

  @Test
  void noJobDoesMoreWorkThanItDid() throws ReflectiveOperationException {
    List<Count> counts = WorkCounts.count();
    assertEquals(
        EXPECTED.stream().map(Count::name).toList(), counts.stream().map(Count::name).toList());
    assertAll(
        IntStream.range(0, counts.size())
            .mapToObj(at -> () -> compare(EXPECTED.get(at), counts.get(at))));
  }

  /**
   * Processors round differently, which can add an iteration here and there. The bytes fall as the
   * compiler finds objects that it need not allocate, so they have only an upper limit.
   */
  private static void compare(Count expected, Count now) {
    assertEquals(expected.distances(), now.distances(), 0.08 * expected.distances(), "" + now);
    assertEquals(expected.passes(), now.passes(), 0.08 * expected.passes(), "" + now);
    assertTrue(now.bytes() < 1.15 * expected.bytes() + 8, now + ", after " + expected);
  }
}
