package dev.spectralbridges.benchmarks.work;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;

/**
 * Counts the work of fits and of predicting. It is done on the scalar kernel and the Java solver,
 * whose arithmetic is all in our own classes, so the counts do not depend on the machine's speed.
 */
@Command(name = "work", description = "Counts distances, passes over the rows and bytes allocated.")
public final class WorkCounts implements Callable<Integer> {
  /**
   * The work of one job.
   *
   * @param distances for each row: all floating-point products over the number of columns, which is
   *     what one distance takes
   * @param passes how often the input's values were read, on average
   * @param bytes allocated on the heap, for each row
   */
  record Count(String name, double distances, double passes, double bytes) {}

  @Override
  public Integer call() throws ReflectiveOperationException {
    System.out.println("| Job | Distances a row | Passes | Bytes a row |\n|---|---|---|---|");
    for (Count count : count()) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.1f | %.0f |%n",
          count.name(),
          count.distances(),
          count.passes(),
          count.bytes());
    }
    return 0;
  }

  static List<Count> count() throws ReflectiveOperationException {
    Properties before = (Properties) System.getProperties().clone();
    System.setProperty("spectralbridges.kernel", "scalar");
    System.setProperty("spectralbridges.solver", "java");
    try {
      @SuppressWarnings("unchecked") // The type that Jobs.all declares.
      Map<String, Supplier<Runnable>> jobs =
          (Map<String, Supplier<Runnable>>)
              new MeteredLoader().loadClass(Jobs.class.getName()).getMethod("all").invoke(null);
      List<Count> counts = new ArrayList<>();
      jobs.forEach((name, job) -> counts.add(count(name, job.get())));
      return counts;
    } finally {
      System.setProperties(before);
    }
  }

  private static Count count(String name, Runnable job) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    job.run(); // Loading the classes allocates too.
    long start = threads.getTotalThreadAllocatedBytes();
    job.run();
    double bytes = (double) (threads.getTotalThreadAllocatedBytes() - start);
    double values = (double) Meter.watched.byteSize() / Float.BYTES;
    return new Count(
        name,
        (double) Meter.products / values,
        (double) Meter.valuesRead / values,
        bytes / Meter.rows);
  }
}
