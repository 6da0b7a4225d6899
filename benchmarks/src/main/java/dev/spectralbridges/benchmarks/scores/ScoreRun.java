package dev.spectralbridges.benchmarks.scores;

import dev.spectralbridges.benchmarks.Build;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A {@link Scorer} at work on one build. */
final class ScoreRun implements AutoCloseable {
  private final Build build;
  private final Path output = Files.createTempFile("bridges-scores", ".csv");
  private final Process process;

  ScoreRun(Build build, Path data, int threads, int seeds, List<String> sets) throws IOException {
    this.build = build;
    List<String> arguments =
        new ArrayList<>(List.of(build.name(), "" + data, "" + threads, "" + seeds));
    arguments.addAll(sets);
    process =
        build
            .java(List.of(), Scorer.class, arguments)
            .redirectOutput(output.toFile())
            .redirectError(Redirect.INHERIT)
            .start();
  }

  List<Score> await() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException("a fit failed on " + build.name() + "; see above");
    }
    return Score.read(output);
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(output);
  }
}
