package dev.spectralbridges.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Everything that a fit tells the outside: progress, stage times, events and notices. */
public final class Monitor {
  private static final boolean HAS_RECORDER = canReadRecorder();

  private final ProgressListener listener;
  private final int rows;
  private final Map<Stage, Duration> times = new EnumMap<>(Stage.class);
  private final List<String> notices = new ArrayList<>();
  private double fraction;

  public Monitor(ProgressListener listener, int rows) {
    this.listener = listener;
    this.rows = rows;
  }

  private static boolean canReadRecorder() {
    return ModuleLayer.boot()
        .findModule("jdk.jfr")
        .map(Monitor.class.getModule()::addReads)
        .isPresent();
  }

  /** Runs a stage that makes up this share of the fit. */
  public <T> T run(Stage stage, int cells, double share, Supplier<T> work) {
    advance(stage, 0);
    long start = System.nanoTime();
    T result =
        HAS_RECORDER && StageEvent.Recorder.isOn()
            ? StageEvent.around(stage, rows, cells, work)
            : work.get();
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    synchronized (this) {
      times.put(stage, time.plus(times.getOrDefault(stage, Duration.ZERO)));
    }
    advance(stage, share);
    return result;
  }

  public synchronized void advance(Stage stage, double share) {
    fraction = Math.min(0.999, fraction + share);
    listener.update(stage, fraction);
  }

  public synchronized void finish(Stage stage) {
    listener.update(stage, 1);
  }

  public synchronized void notice(String sentence) {
    if (!notices.contains(sentence)) {
      notices.add(sentence);
    }
  }

  public synchronized List<String> notices() {
    return List.copyOf(notices);
  }

  public synchronized Map<Stage, Duration> times() {
    return Collections.unmodifiableMap(new EnumMap<>(times));
  }
}
