package dev.spectralbridges.benchmarks.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.OutputFile;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.kernels.simd.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Measures the accuracy on public data. Its output is docs/accuracy.md. */
@Command(name = "accuracy", description = "The paper's tables and the shape suite, as Markdown.")
public final class AccuracyTables implements Callable<Integer> {
  private static final String CREDITS =
      """
      ## The data and their makers

      | Data | Made and labelled by |
      |---|---|
      | MNIST | LeCun, Cortes and Burges. The fixed embeddings are 20000 rows after PCA (scikit-learn) and UMAP (umap-learn 0.5.3) of all 60000 |
      | Impossible, Moons, Circles, Smile | As published with the paper by Laplante and Ambroise |
      | Breast cancer | Wolberg, Street and Mangasarian (UCI) |
      | `shapes-2` | From Tomas Barton's collection, clustering-benchmark, by the authors that it names |
      | `tables`, Digits, Letter | UCI; Digits by Alpaydin and Kaynak, Letter by Frey and Slate |
      | Banking77, AG News, Google News | Casanueva and others (CC BY 4.0); Gulli, Zhang and others, sampled by Rakib and others; Yin and Wang. Embedded with all-MiniLM-L6-v2 |
      | The eight reserved sets | Forina and others (olive oils); Koklu and Ozkan (beans); Cole and Fanty (ISOLET); palm prints by way of Li and others; Zeisel and others (mouse brain); Finak and others (HIPC); TREC by way of Yin and Wang (tweets); Greene and Cunningham (BBC) |
      | COIL-20 | Nene, Nayar and Murase |
      | PenDigits | Alpaydin and Alimoglu (UCI) |
      | The shape suite | From Gagolewski's benchmark suite v1.1 (SoftwareX 20, 2022), for research use: Ultsch (fcps), Graves and Pedrycz (graves), Fränti and others (sipu), students of the Warsaw University of Technology (wut), Karypis and others (chameleon), Anderson and Fisher (iris) |
      """;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The public data; ${DEFAULT-VALUE} by default.")
  Path data = Path.of("../shared/data");

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Use the seeds 0 to N-1; ${DEFAULT-VALUE} by default.")
  int seeds = 10;

  @Option(names = "-o", paramLabel = "FILE", description = "Write here, not to standard output.")
  @Nullable Path output;

  @Override
  public Integer call() {
    try {
      check();
      write(measure());
      return ExitCode.OK;
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("accuracy: " + e.getMessage());
      return ExitCode.USAGE;
    }
  }

  private void check() {
    if (seeds < 1) {
      throw new IllegalArgumentException("--seeds is " + seeds + "; it must be at least 1");
    }
    if (!Files.isDirectory(data)) {
      throw new IllegalArgumentException("--data " + data + ": no such folder");
    }
    OutputFile.check("-o", output);
  }

  private DocPage measure() throws IOException {
    DataFolder folder = new DataFolder(data);
    DocPage page = new DocPage();
    page.prose(method());
    ReservedTable.write(folder, seeds, page);
    DefaultTable defaults = new DefaultTable(folder, seeds);
    defaults.writeSummary(page);
    BlindTable blind = new BlindTable(folder, seeds);
    blind.writeSummary(page);
    PaperTables paper = new PaperTables(folder, seeds, page);
    paper.mnist();
    paper.mnistEmbeddings();
    paper.toySets();
    paper.noise();
    paper.realSets();
    ShapeTable.write(folder, seeds, page);
    page.prose(CREDITS);
    return page;
  }

  private String method() {
    return """
    # Accuracy

    ```sh
    benchmarks/run accuracy --seeds %d -o docs/accuracy.md
    ```

    That command writes this page and its CSV files, from the data in `--data FOLDER`. Each score is the adjusted Rand index (ARI) or the normalised
    mutual information (NMI) against known classes, as a mean over the seeds 0 to %d, with the `%s` kernel on %s. A fit is told k, the number of
    classes, unless it says otherwise. The peers of the first three sections are quoted from the data's own tables, which used scikit-learn 1.9.1 and one seed.
    "Paper" is quoted from Laplante and Ambroise, "Spectral Bridges" (2024), and "One tessellation" is their algorithm as this library runs it.
    """
        .formatted(seeds, seeds - 1, Kernels.name(), System.getProperty("os.arch"));
  }

  /** Writes each file whole or not at all. */
  private void write(DocPage measured) throws IOException {
    byte[] page = measured.text().getBytes(UTF_8);
    if (output == null) {
      System.out.write(page);
      if (System.out.checkError()) {
        throw new IOException("cannot write standard output");
      }
      return;
    }
    Path folder = Files.createDirectories(output.resolveSibling("accuracy"));
    for (Map.Entry<String, StringBuilder> sheet : measured.sheets.entrySet()) {
      AtomicFile.write(
          folder.resolve(sheet.getKey()),
          out -> out.write(sheet.getValue().toString().getBytes(UTF_8)));
    }
    AtomicFile.write(output, out -> out.write(page));
  }
}
