package dev.spectralbridges.loading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A fit of a request's size does not disturb the other threads of a service. */
class RequestTest {
  /** The JVM logs each time that it stops all threads to close a shared arena. */
  private static List<String> run(String... steps) throws Exception {
    return new Jvm()
            .with("-Dspectralbridges.solver=")
            .with("-Xlog:handshake=info")
            .with("-XX:ActiveProcessorCount=4")
            .run(steps)
            .stream()
            .filter(line -> !line.contains("[handshake") || line.contains("CloseScopedMemory"))
            .toList();
  }

  @Test
  void aSmallFitStartsNoThreadAndClosesNoSharedArena() throws Exception {
    assertEquals(
        List.of("request 0", "request 0", "request 0"),
        run("request=100=float", "request=100=double", "request=500=float"));
  }

  @Test
  void aLargerOneIsSeenToDoBoth() throws Exception {
    List<String> lines = run("request=3000=float");
    assertTrue(lines.size() > 1, lines.toString());
    assertNotEquals("request 0", lines.getLast());
  }
}
