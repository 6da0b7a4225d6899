package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.Pairs.on;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Inputs with more pairs of rows than an int counts, or than memory holds. */
@Timeout(300)
final class ManyPairsTest {
  @ParameterizedTest
  @CsvSource({"SINGLE,46341", "WARD,46341", "SINGLE,70000", "WARD,70000"})
  void linearLinkagesTakeThem(Linkage linkage, int n) {
    Agglomerative method = Agglomerative.builder().linkage(linkage).clusters(2).build();
    AgglomerativeFit fit = on(Generators.blobs(n, 1, 2, 1000, 1), method::fit);
    assertEquals(1, Samples.ari(Generators.classes(n, 2), fit.labels()));
    assertEquals(n, fit.dendrogram().merges().getLast().size());
    Expect.atLeast(0.999, fit.dendrogram().copheneticCorrelation());
  }

  @ParameterizedTest
  @EnumSource(names = {"COMPLETE", "AVERAGE"})
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the size of the memory is known on Linux only")
  void theOthersAreRefusedWithTheAmount(Linkage linkage) {
    Matrix points = Matrix.wrap(MemorySegment.ofArray(new float[2_000_000]), 2_000_000, 1);
    Agglomerative method = Agglomerative.builder().linkage(linkage).build();
    Expect.refusal("needs about 8000.3 GB", () -> method.fit(points));
  }

  @Test
  void kMedoidsNeedsNoMatrixOfDistances() {
    int n = 46341;
    double[][] rows = Pairs.column(IntStream.range(0, n).asDoubleStream().toArray());
    ExemplarFit fit = on(rows, KMedoids.builder().clusters(1).build()::fit);
    assertArrayEquals(new int[] {23170}, fit.exemplars());
    assertEquals(23170.0 * 23171, fit.cost());
  }
}
