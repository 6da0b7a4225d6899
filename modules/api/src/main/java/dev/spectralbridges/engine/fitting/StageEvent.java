package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.Stage;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** The Flight Recorder event of a stage. */
@Name("dev.spectralbridges.Stage")
@Label("Clustering Stage")
@Category("Spectral Bridges")
@StackTrace(false)
final class StageEvent extends Event {
  @Label("Stage")
  String stage = "";

  @Label("Rows")
  int rows;

  @Label("Cells")
  int cells;

  /** Stands apart, because loading an event class starts the recorder's machinery. */
  static final class Recorder {
    private Recorder() {}

    static boolean isOn() {
      return FlightRecorder.isInitialized();
    }
  }

  /** Begins an event, and returns what commits it. */
  static Runnable begin(Stage stage, int rows, int cells) {
    StageEvent event = new StageEvent();
    event.stage = stage.name();
    event.rows = rows;
    event.cells = cells;
    event.begin();
    return event::commit;
  }
}
