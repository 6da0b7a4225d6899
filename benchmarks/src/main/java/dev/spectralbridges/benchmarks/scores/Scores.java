package dev.spectralbridges.benchmarks.scores;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.OutputFile;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.data.internal.Checks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The accuracy gate: scores the default fit on the public data, and compares two builds. */
@Command(
    name = "scores",
    description = "Scores the default on every set. Exits with 1 if a group of sets has dropped.",
    sortOptions = false)
public final class Scores implements Callable<Integer> {
  /** Sets of texts and images with classes enough to draw from. */
  private static final List<String> DRAWN =
      List.of(
          "text/banking77", "text/googlenews", "fields/text-hwu64", "real/coil20", "real/digits");

  private static final List<Integer> SIZES = List.of(30, 100, 500);

  /** Some sets of each kind that take under a minute together. */
  private static final Pattern QUICK =
      Pattern.compile(
          "shapes/(fcps-atom|graves-zigzag|sipu-aggregation|sipu-s2|wut-z3)"
              + "|tables/(dermatology|iris|segment|wine)|real/(coil20|digits)"
              + "|fields/(table-olive|image-palm|text-bbc|text-tweets)|text/banking77@(30|100)");

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The public data; ${DEFAULT-VALUE} by default.")
  private Path data = Path.of("../shared/data");

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Use the seeds 0 to N-1; ${DEFAULT-VALUE} by default.")
  private int seeds = 3;

  @Option(names = "--only", paramLabel = "REGEX", description = "The sets, such as 'fields/.*'.")
  private Pattern only = Pattern.compile(".*");

  @Option(names = "--quick", description = "Only the sets that the tests score.")
  private boolean quick;

  @Option(names = "--against", paramLabel = "REF", description = "A git revision to compare with.")
  private @Nullable String against;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "An earlier CSV to compare with.")
  private @Nullable Path baseline;

  @Option(names = "-o", paramLabel = "FILE", description = "Write each score as CSV.")
  private @Nullable Path output;

  @Override
  public Integer call() throws InterruptedException {
    try {
      Checks.option(seeds >= 2, "--seeds", seeds, "at least 2, for a standard error");
      Checks.option(
          against == null || baseline == null, "--baseline", "given", "left out with --against");
      Checks.option(Files.isDirectory(data), "--data", data, "a folder");
      OutputFile.check("-o", output);
      return compare(sets()) ? 1 : ExitCode.OK;
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("scores: " + e.getMessage());
      return ExitCode.USAGE;
    }
  }

  private List<String> sets() throws IOException {
    List<String> whole = LabelledSet.names(data);
    List<String> sets =
        Stream.concat(
                whole.stream(),
                DRAWN.stream()
                    .filter(whole::contains)
                    .flatMap(set -> SIZES.stream().map(size -> set + "@" + size)))
            .filter(only.asMatchPredicate())
            .filter(set -> !quick || QUICK.matcher(set).matches())
            .toList();
    Checks.option(
        !sets.isEmpty(), "--only", only, "a pattern for the whole name of a set in " + data);
    return sets;
  }

  /** Returns whether a group has dropped. */
  private boolean compare(List<String> sets) throws IOException, InterruptedException {
    List<Score> before = baseline == null ? List.of() : Score.read(baseline);
    Build old = against == null ? null : Build.of(against);
    // Scores do not depend on the threads, and two JVMs get more done than one with twice as many.
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / (old == null ? 1 : 2));
    List<Score> now;
    try (ScoreRun ours = new ScoreRun(Build.current(), data, threads, seeds, sets);
        ScoreRun theirs = old == null ? null : new ScoreRun(old, data, threads, seeds, sets)) {
      now = ours.await();
      before = theirs == null ? before : theirs.await();
    }
    if (output != null) {
      String csv =
          now.stream().map(Score::csv).collect(Collectors.joining("\n", Score.HEADER + "\n", "\n"));
      AtomicFile.write(output, out -> out.write(csv.getBytes(UTF_8)));
    }
    boolean alone = old == null && baseline == null;
    List<Difference> groups = Difference.between(alone ? now : before, now);
    if (groups.isEmpty()) {
      throw new IOException(baseline + " has none of these sets");
    }
    print(groups, alone);
    return groups.stream().anyMatch(Difference::isDrop);
  }

  private static void print(List<Difference> groups, boolean alone) {
    System.out.println(
        "| Group | Task | Sets | Mean ARI |"
            + (alone ? "" : " Change | Standard error | Sets up | Down | Verdict |"));
    System.out.println("|---".repeat(alone ? 4 : 9) + "|");
    List<String> moved = new ArrayList<>();
    for (Difference group : groups) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %d | %.3f |" + (alone ? "%n" : " %+.3f | %.3f | %d | %d | %s |%n"),
          group.name(),
          group.task(),
          group.parts().size(),
          group.now(),
          group.change(),
          group.error(),
          group.parts().stream().filter(set -> set.change() > Difference.SLIGHT).count(),
          group.parts().stream().filter(set -> set.change() < -Difference.SLIGHT).count(),
          group.isDrop() ? "WORSE" : group.isReal() ? "better" : "ok");
      group.parts().stream()
          .filter(Difference::isDrop)
          .map(
              set ->
                  String.format(
                      Locale.ROOT,
                      "- %s, %s: %+.3f to %.3f",
                      set.name(),
                      set.task(),
                      set.change(),
                      set.now()))
          .forEach(moved::add);
    }
    if (!moved.isEmpty()) {
      System.out.println("\nSets that dropped:\n\n" + String.join("\n", moved));
    }
  }
}
