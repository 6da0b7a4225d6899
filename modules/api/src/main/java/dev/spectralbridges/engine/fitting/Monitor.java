package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    try (Track _ = track(cells).enter(stage, share)) {
      return work.get();
    }
  }

  /** Starts a line of work on this many cells. */
  public Track track(int cells) {
    return track(cells, 0, Map.of());
  }

  /**
   * Starts a line of work that is this share of the fit, and whose stages have these parts of it.
   */
  public Track track(int cells, double share, Map<Stage, Double> parts) {
    return new Track(cells, share, parts);
  }

  /**
   * Stages that follow each other on one thread. Entering one ends the last, and so does closing.
   */
  public final class Track implements AutoCloseable {
    private final int cells;
    private final double share;
    private final Map<Stage, Double> parts;
    private @Nullable Stage stage;
    private @Nullable Runnable commitEvent;
    private long start;
    private double ofStage;
    private double reported;

    private Track(int cells, double share, Map<Stage, Double> parts) {
      this.cells = cells;
      this.share = share;
      this.parts = parts;
    }

    public Track enter(Stage next) {
      return enter(next, share * parts.getOrDefault(next, 0.0));
    }

    /** Enters a stage that makes up this share of the fit. */
    public Track enter(Stage next, double shareOfFit) {
      close();
      Monitor.this.advance(next, 0);
      stage = next;
      ofStage = shareOfFit;
      reported = 0;
      start = System.nanoTime();
      boolean records = HAS_RECORDER && StageEvent.Recorder.isOn();
      commitEvent = records ? StageEvent.begin(next, rows, cells) : null;
      return this;
    }

    /** Tells that this further part of the current stage is done. */
    public void advance(double part) {
      reported += part;
      Monitor.this.advance(Objects.requireNonNull(stage), ofStage * part);
    }

    @Override
    public void close() {
      Stage ended = stage;
      if (ended == null) {
        return;
      }
      stage = null;
      if (commitEvent != null) {
        commitEvent.run();
      }
      // The listener hears of it with the next stage: this also runs while a fit is failing.
      synchronized (Monitor.this) {
        times.merge(ended, Duration.ofNanos(System.nanoTime() - start), Duration::plus);
        fraction += ofStage * Math.max(0, 1 - reported);
      }
    }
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
