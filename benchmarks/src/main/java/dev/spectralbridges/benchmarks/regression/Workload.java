package dev.spectralbridges.benchmarks.regression;

import dev.spectralbridges.benchmarks.jmh.AssignmentBenchmark;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One JMH benchmark of the regression run.
 *
 * @param method its class and method
 * @param cold whether it times the first call in a JVM
 * @param flags what its JVMs need
 */
record Workload(String method, boolean cold, List<String> flags) {
  static final String CALIBRATION = "calibration";

  /** Lists the benchmarks of the project, less those that time OpenBLAS. */
  static List<Workload> all() {
    return BenchmarkList.defaultList()
        .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
        .stream()
        .filter(entry -> !entry.getUserClassQName().equals(AssignmentBenchmark.class.getName()))
        .map(
            entry ->
                new Workload(
                    entry.getUsername(),
                    entry.getMode() == Mode.SingleShotTime,
                    List.copyOf(entry.getJvmArgsPrepend().orElse(List.of()))))
        .filter(workload -> !workload.name().equals(CALIBRATION))
        .toList();
  }

  String name() {
    return method.substring(method.lastIndexOf('.') + 1);
  }
}
