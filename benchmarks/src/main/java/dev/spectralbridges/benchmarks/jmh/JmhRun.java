package dev.spectralbridges.benchmarks.jmh;

import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs JMH and names each result {@code method/parameter/...}. */
public final class JmhRun {
  private JmhRun() {}

  public static Map<String, Statistics> of(ChainedOptionsBuilder options) throws RunnerException {
    Map<String, Statistics> scores = new TreeMap<>();
    options.shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.build()).run()) {
      BenchmarkParams params = result.getParams();
      StringBuilder name = new StringBuilder(params.getBenchmark().replaceAll(".*\\.", ""));
      params.getParamsKeys().forEach(key -> name.append('/').append(params.getParam(key)));
      scores.put(name.toString(), result.getPrimaryResult().getStatistics());
    }
    return scores;
  }
}
