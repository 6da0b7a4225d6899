package dev.spectralbridges.cli.output;

import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the outputs of a run before its work starts, so that no result or input is lost. */
public final class Outputs {
  private static final Path STDIN = Path.of("/dev/stdin");

  /** The formats that each option writes. */
  private static final Map<String, List<String>> WRITTEN =
      Map.of(
          "-o",
          List.of("csv", "tsv"),
          "--table",
          List.of("csv", "tsv"),
          "export -o",
          List.of("onnx"),
          "--summary",
          List.of("json"),
          "--report",
          List.of("html", "htm"),
          "--save-centres",
          List.of("csv", "tsv"),
          "--save-affinities",
          List.of("csv", "tsv"),
          "--save-eigenvalues",
          List.of("csv", "tsv"));

  private final List<Path> inputs;
  private final List<Destination> claimed = new ArrayList<>();

  public Outputs(List<Path> inputs) {
    this.inputs = new ArrayList<>(inputs);
  }

  /** Declares {@code -o}. */
  public static Value<Path> declareResult(Options options) {
    return options.optional(
        "-o", "FILE", Path.class, "Write the CSV here, not to standard output.");
  }

  /** Declares {@code --summary}. */
  public static Value<Path> declareSummary(Options options) {
    return options.optional("--summary", "FILE", Path.class, "Write the summary as JSON.");
  }

  /** Claims the destination of {@code -o}. */
  public Destination claimResult(Value<Path> file) {
    Path given = file.given().orElse(null);
    return claim("-o", given == null ? Path.of("-") : given);
  }

  /** Claims a further output, or returns null if it is not asked for. */
  public @Nullable Destination claim(String option, Value<Path> file) {
    Path given = file.given().orElse(null);
    return given == null ? null : claim(option, given);
  }

  /**
   * Claims {@code --model}, which may take the place of an earlier model, as no other output may.
   */
  public @Nullable Destination claimModel(Value<Path> file, Optional<Path> earlier) {
    earlier.ifPresent(inputs::remove);
    Destination model = claim("--model", file);
    if (model != null && model.isStandardOutput()) {
      throw new IllegalArgumentException("--model must name a file, not standard output");
    }
    return model;
  }

  private Destination claim(String option, Path file) {
    Destination output;
    try {
      output = Destination.of(option, file);
      if (!output.isStandardOutput()) {
        checkWritable(output);
      }
      for (Path input : inputs) {
        if (holds(
            input.toString().equals("-") ? STDIN : input,
            output.isStandardOutput() ? Destination.STDOUT : file)) {
          throw refusal(output, "it would overwrite an input");
        }
      }
      for (Destination other : claimed) {
        if (collide(output, other)) {
          throw refusal(output, "the output of " + other.option() + " goes there too");
        }
      }
    } catch (IOException e) {
      String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
      throw new IllegalArgumentException(
          option + " " + file + ": " + Objects.requireNonNullElse(reason, "no permission"), e);
    }
    checkName(output);
    claimed.add(output);
    return output;
  }

  private static void checkName(Destination output) {
    String promised = FileNames.format(output.file());
    List<String> written = WRITTEN.getOrDefault(output.option(), List.of(promised));
    if (!promised.isEmpty() && !written.contains(promised)) {
      throw refusal(
          output,
          "the name promises .%s, but this output is written as %s; name it so, with .gz, .bz2, .xz or .zst after that to compress it"
              .formatted(promised, "." + String.join(" or .", written)));
    }
  }

  private static void checkWritable(Destination output) throws IOException {
    Path file = output.file();
    if (Files.isDirectory(file)) {
      throw refusal(output, "it is a folder; name a file");
    }
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw refusal(output, "no permission to write it");
    }
    if (output.isStream()) {
      return;
    }
    Path folder = AtomicFile.target(file).getParent();
    if (folder == null || !Files.isWritable(folder)) {
      throw refusal(output, "no permission to write in its folder");
    }
  }

  /** Tells whether a file is an input, or one of the files of a folder that is. */
  private static boolean holds(Path input, Path file) throws IOException {
    for (Path part : Files.isRegularFile(file) ? Tables.files(input) : List.<Path>of()) {
      if (isSameFile(file, part)) {
        return true;
      }
    }
    return false;
  }

  private static boolean collide(Destination one, Destination other) throws IOException {
    if (one.isStandardOutput() || other.isStandardOutput()) {
      Path file = one.isStandardOutput() ? other.file() : one.file();
      return (one.isStandardOutput() && other.isStandardOutput())
          || (!(one.isStream() && other.isStream()) && isSameFile(file, Destination.STDOUT));
    }
    if (Files.exists(one.file()) || Files.exists(other.file())) {
      return !(one.isStream() && other.isStream()) && isSameFile(one.file(), other.file());
    }
    return AtomicFile.target(one.file()).equals(AtomicFile.target(other.file()));
  }

  /** Devices and pipes do not count: writing to them replaces nothing. */
  private static boolean isSameFile(Path one, Path other) throws IOException {
    return Files.isRegularFile(one) && Files.isRegularFile(other) && Files.isSameFile(one, other);
  }

  private static IllegalArgumentException refusal(Destination output, String reason) {
    return new IllegalArgumentException(output.option() + " " + output.file() + ": " + reason);
  }
}
