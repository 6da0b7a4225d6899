package dev.spectralbridges.benchmarks.work;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The work that is counted. It is loaded beside the metered library, and so hands out plain types.
 */
public final class Jobs {
  private Jobs() {}

  /** Returns each job by name. It sets itself up, and returns a runnable that resets the meter. */
  public static Map<String, Supplier<Runnable>> all() {
    Map<String, Supplier<Runnable>> jobs = new LinkedHashMap<>();
    jobs.put("fitSmallNarrow", () -> fit(options(), Generated.matrix(100, 4)));
    jobs.put("fitSmallWide", () -> fit(options(), Generated.matrix(100, 384)));
    jobs.put("fitLargeNarrow", () -> fit(options(), Generated.matrix(200_000, 4)));
    jobs.put("fitLargeWide", () -> fit(options(), Generated.overlapping(5000, 384)));
    jobs.put("fitOneTessellation", () -> fit(paper(), Generated.matrix(4096, 32)));
    jobs.put("predictOne", Jobs::predict);
    return jobs;
  }

  private static SpectralBridges.Builder options() {
    return SpectralBridges.builder().threads(1);
  }

  private static SpectralBridges.Builder paper() {
    return options().clusters(Generated.CLUSTERS).cells(500).tessellations(1);
  }

  private static Runnable fit(SpectralBridges.Builder options, Matrix rows) {
    return () -> {
      Meter.reset(rows.storage(), rows.rows());
      options.build().fit(rows);
    };
  }

  private static Runnable predict() {
    Matrix rows = Generated.matrix(4096, 32);
    BridgeModel model = paper().build().fit(rows).model();
    double[][] points =
        IntStream.range(0, rows.rows()).mapToObj(rows::row).toArray(double[][]::new);
    return () -> {
      Meter.reset(rows.storage(), rows.rows());
      for (double[] point : points) {
        model.predict(point);
      }
    };
  }
}
