package dev.spectralbridges.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.internal.AtomicFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps of Spectral Bridges as CSV: the cells' centres, their affinities and the spectrum. */
public final class CellFiles {
  private final Value<Path> centresFile;
  private final Value<Path> affinitiesFile;
  private final Value<Path> eigenvaluesFile;
  private @Nullable Destination centres;
  private @Nullable Destination affinities;
  private @Nullable Destination eigenvalues;

  public CellFiles(Options options) {
    centresFile =
        options.optional("--save-centres", "FILE", Path.class, "Write the cells' centres as CSV.");
    affinitiesFile =
        options.optional(
            "--save-affinities", "FILE", Path.class, "Write the bridge affinities as CSV.");
    eigenvaluesFile =
        options.optional(
            "--save-eigenvalues", "FILE", Path.class, "Write the Laplacian's eigenvalues as CSV.");
  }

  public void claim(Outputs outputs) {
    centres = outputs.claim("--save-centres", centresFile);
    affinities = outputs.claim("--save-affinities", affinitiesFile);
    eigenvalues = outputs.claim("--save-eigenvalues", eigenvaluesFile);
  }

  /** Adds the files that were asked for. */
  public void addTo(Results results, BridgeFit fit) {
    if (centres != null) {
      double[][] rows = fit.cellCentres();
      Map<String, String> settings = fit.model().settings();
      boolean mapped =
          settings.containsKey("pca")
              || settings.containsKey("kernel")
              || "true".equals(settings.get("normalize"));
      List<String> names = fit.model().columnNames();
      results.add(
          centres, csv(mapped || names.isEmpty() ? numbered("dim_", rows[0].length) : names, rows));
    }
    if (affinities != null) {
      results.add(affinities, csv(numbered("cell_", fit.cells()), fit.affinity()));
    }
    if (eigenvalues != null) {
      double[][] rows =
          Arrays.stream(fit.eigenvalues())
              .mapToObj(value -> new double[] {value})
              .toArray(double[][]::new);
      results.add(eigenvalues, csv(List.of("eigenvalue"), rows));
    }
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(number -> prefix + number).toList();
  }

  /** Writes every digit, so that {@code --centres} reads the same centres back. */
  private static AtomicFile.Content csv(List<String> header, double[][] rows) {
    return out -> {
      String names =
          header.stream()
              .map(name -> CsvField.append(new StringBuilder(), name, false))
              .collect(Collectors.joining(",", "", "\n"));
      out.write(names.getBytes(UTF_8));
      for (double[] row : rows) {
        String line =
            Arrays.stream(row)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(",", "", "\n"));
        out.write(line.getBytes(UTF_8));
      }
    };
  }
}
