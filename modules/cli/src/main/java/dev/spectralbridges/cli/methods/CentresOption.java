package dev.spectralbridges.cli.methods;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.fit.Findings;
import dev.spectralbridges.cli.fit.Request;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.options.Invocation;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code --centres}: the paper's algorithm on the user's own cells. */
public final class CentresOption {
  private final Value<Path> file;
  private final BridgesMethod bridges;

  public CentresOption(Options options, Methods methods) {
    bridges = methods.bridges;
    file =
        options.optional(
            "--centres",
            "FILE",
            Path.class,
            "Run the published algorithm on these centres, one a row, in the input's units.");
  }

  public Optional<Path> file() {
    return file.given();
  }

  /** Refuses what cannot work, before the input is read. */
  public void check(Invocation invocation) {
    for (String other : List.of("--cells", "--iterations", "--select-cells")) {
      file.needs(!invocation.options().contains(other), "no k-means; leave out " + other);
    }
    file.needs(
        !bridges.given.asksForSeveralTessellations(),
        "one tessellation; leave out --tessellations");
  }

  /** Fits on the centres, and adds what the user should hear of their file. */
  public Findings<?> fit(Request request, Input input, List<String> notices) {
    String source = "--centres " + file.get() + ": ";
    double[][] centres;
    try (DataFile read = DataFile.read(file.get())) {
      read.notices().forEach(notice -> notices.add(source + notice));
      Matrix found = read.matrix();
      int[] columns = columns(found, input.points(), source, notices);
      centres =
          IntStream.range(0, found.rows())
              .mapToObj(found::row)
              .map(row -> Arrays.stream(columns).mapToDouble(j -> row[j]).toArray())
              .toArray(double[][]::new);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "--centres: " + e.getMessage() + " (options for reading apply only to INPUT)", e);
    }
    SpectralBridges estimator = bridges.builder(request).centres(centres).build();
    return new Findings<>(BridgesMethod.fit(estimator, input), bridges);
  }

  /** Finds each feature among the centres' columns: by name if they share any, else by position. */
  private static int[] columns(Matrix centres, Matrix points, String source, List<String> notices) {
    List<String> names = centres.columnNames();
    List<String> wanted = points.columnNames();
    if (!Collections.disjoint(names, wanted)) {
      List<String> absent = wanted.stream().filter(name -> !names.contains(name)).toList();
      if (!absent.isEmpty()) {
        throw new IllegalArgumentException(
            source
                + "it lacks the column '%s', which is a feature of the input"
                    .formatted(absent.getFirst()));
      }
      return wanted.stream().mapToInt(names::indexOf).toArray();
    }
    if (centres.columns() != points.columns()) {
      throw new IllegalArgumentException(
          source
              + "it has %d columns, but the input has %d features"
                  .formatted(centres.columns(), points.columns()));
    }
    if (!names.isEmpty() && !wanted.isEmpty()) {
      notices.add(source + "its columns have other names than the input's, so their order decides");
    }
    return IntStream.range(0, points.columns()).toArray();
  }
}
