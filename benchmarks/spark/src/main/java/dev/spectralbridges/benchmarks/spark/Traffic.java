package dev.spectralbridges.benchmarks.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** The bytes that the executors send in each job, to each other or to the driver. */
final class Traffic extends SparkListener {
  private final List<Long> bytes = new ArrayList<>();

  @Override
  public synchronized void onJobStart(SparkListenerJobStart job) {
    bytes.add(0L);
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
    TaskMetrics metrics = task.taskMetrics();
    if (metrics != null && !bytes.isEmpty()) {
      bytes.add(
          bytes.removeLast() + metrics.resultSize() + metrics.shuffleWriteMetrics().bytesWritten());
    }
  }

  synchronized List<Long> bytesOfJobs() {
    return List.copyOf(bytes);
  }
}
