package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class CompletionCommandTest {
  @Test
  void oneScriptHasTheOptionsOfEveryCommand() {
    String script = Run.of("completion").assertSucceeded().out();
    for (String option : List.of("--version", "--tessellations", "--remoteness", "--max-k")) {
      assertTrue(script.contains(option), option);
    }
    assertEquals(script, Run.of("completion", "zsh").assertSucceeded().out());
  }

  @Test
  void anotherShellIsRefused() {
    Run.of("completion", "csh").assertRefused("bash and zsh, not for csh");
  }
}
