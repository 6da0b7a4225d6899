package dev.spectralbridges.benchmarks.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.OutputFile;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.kernels.simd.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
      write(measure().getBytes(UTF_8));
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

  private String measure() throws IOException {
    DataFolder folder = new DataFolder(data);
    DocPage page = new DocPage();
    page.prose(method());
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
    defaults.writeSets(page);
    blind.writeSets(page);
    return page.text();
  }

  private String method() {
    return """
    # Accuracy

    ```sh
    benchmarks/run accuracy --seeds %d -o docs/accuracy.md
    ```

    That command writes this whole page, from the data in `--data FOLDER` (`../shared/data` by default).

    Each score is a mean over the seeds 0 to %d, unless its section names fewer runs. A fit is told
    k, the number of reference classes, unless it says otherwise. ARI is the adjusted Rand index, and NMI the mutual information
    over the mean of the two entropies. Rows without a class are clustered but not scored. The scores do
    not depend on the threads; these come from the `%s` kernel on %s.

    | Column | Meaning |
    |---|---|
    | Paper | Quoted from Laplante and Ambroise, "Spectral Bridges" (2024) |
    | k-means | Outside the shape suite, this library with one tessellation of k cells: one start, at most 300 iterations |
    | One tessellation | `--tessellations 1`, the paper's algorithm, with the default number of cells unless the section gives one |
    | Default | The [default fit](method.md#the-default-fit), with no option but k. It was trained on draws from these sets; [Benchmarks](benchmarks.md#the-defaults-scores) has its scores on others |
    """
        .formatted(seeds, seeds - 1, Kernels.name(), System.getProperty("os.arch"));
  }

  /** Writes a file whole or not at all. */
  private void write(byte[] page) throws IOException {
    if (output == null) {
      System.out.write(page);
      if (System.out.checkError()) {
        throw new IOException("cannot write standard output");
      }
      return;
    }
    AtomicFile.write(output, out -> out.write(page));
  }
}
