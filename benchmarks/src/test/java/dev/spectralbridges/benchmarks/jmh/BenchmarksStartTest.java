package dev.spectralbridges.benchmarks.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.KMeans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

class BenchmarksStartTest {
  @Test
  void everyBenchmarkRunsOnce(@TempDir Path folder) throws RunnerException, IOException {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "y,x\n0,1\n0,2\n9,1\n9,2\n");
    try (Matrix points = Matrix.copyOf(new double[][] {{1, 0}, {2, 9}})) {
      KMeans.builder()
          .clusters(2)
          .build()
          .fit(points.withColumnNames(List.of("x", "y")))
          .model()
          .save(folder.resolve("model"));
    }
    System.setProperty(OwnBenchmark.ROWS_FILE, rows.toString());
    System.setProperty(OwnBenchmark.MODEL_FILE, folder.resolve("model").toString());
    ChainedOptionsBuilder once =
        new OptionsBuilder()
            .mode(Mode.SingleShotTime)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1);
    once.param("columns", "32").param("threads", "2");
    assertEquals(
        Set.of(
            "assign/32/2",
            "sgemm/32/2",
            "calibration",
            "seeding",
            "neighbours",
            "spanningTree",
            "layout",
            "assignment",
            "bridgeSums",
            "eigenproblem",
            "fitOneTessellation",
            "fitDefault",
            "fitSmallNarrow",
            "fitSmallWide",
            "fitLargeNarrow",
            "fitLargeWide",
            "coldSmallNarrow",
            "coldSmallWide",
            "coldLargeNarrow",
            "coldLargeWide",
            "readCsv",
            "ownFit",
            "ownPredict",
            "predictWide",
            "predictOne",
            "predictBatch"),
        JmhRun.of(once).keySet());
  }
}
