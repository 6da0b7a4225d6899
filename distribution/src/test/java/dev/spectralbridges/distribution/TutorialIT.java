package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md in the unpacked archive: it saves the programs, runs the commands, and
 * looks for the output that the page shows.
 */
class TutorialIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?sm)Save this as `([\\w.]+)`|^```(\\w+)\\n(.*?)^```");

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyStepGivesWhatThePageShows(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path home = Archive.unpack(folder);
    Matcher block = BLOCK.matcher(Files.readString(home.resolve("docs/tutorial.md")));
    String name = "";
    String output = "";
    int checked = 0;
    while (block.find()) {
      if (block.group(1) != null) {
        name = block.group(1);
      } else if (block.group(2).equals("java")) {
        Files.writeString(home.resolve(name), block.group(3));
      } else if (block.group(2).equals("sh")) {
        ProcessBuilder shell = Commands.in(home, "sh", "-ec", block.group(3));
        shell
            .environment()
            .merge(
                "PATH",
                Commands.JDK.resolve("bin").toString(),
                (old, jdk) -> jdk + File.pathSeparator + old);
        Outcome outcome = Outcome.of(shell).assertSucceeded();
        output = outcome.out() + outcome.err();
      } else {
        for (String line : block.group(3).lines().toList()) {
          assertTrue(output.contains(line), line + " is not in:\n" + output);
          checked++;
        }
      }
    }
    assertTrue(checked > 0, "the page shows no output");
  }
}
