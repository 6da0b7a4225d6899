package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.benchmarks.accuracy.Trials.Setting;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;

/** The paper's experiments, and two further real sets. */
final class PaperTables {
  private static final int RAW_SEEDS = 5;
  private static final Setting MNIST_CELLS = Trials.oneOf(500);
  private static final Setting IMPOSSIBLE_CELLS = Trials.oneOf(250);
  private static final String MNIST_LABELS = "real/mnist-sample-labels.npy";

  /** Scores to compare with: quoted from the paper, or measured for a peer. */
  private record Reference(double ari, double nmi) {}

  private static final Reference PAPER_PCA_32 = new Reference(0.7110, 0.7895);

  private final DataFolder data;
  private final int seeds;
  private final DocPage page;

  PaperTables(DataFolder data, int seeds, DocPage page) {
    this.data = data;
    this.seeds = seeds;
    this.page = page;
  }

  void mnist() throws IOException {
    int rawSeeds = Math.min(seeds, RAW_SEEDS);
    page.prose(
        """
        ## MNIST

        As in the paper, each run draws its own %d of the 60000 images. The principal axes are those of
        all 60000. One tessellation has 500 cells. The raw pixels have %d runs.
        """
            .formatted(Mnist.DRAWN, rawSeeds));
    table("Paper");
    Mnist pixels = Mnist.read(data);
    Mnist components = pixels.project(64);
    pcaRow(components, 8, new Reference(0.5789, 0.6592));
    pcaRow(components, 16, new Reference(0.6875, 0.7616));
    pcaRow(components, 32, PAPER_PCA_32);
    pcaRow(components, 64, new Reference(0.6983, 0.7846));
    row(
        "Raw pixels",
        new Reference(0.6619, 0.7628),
        seed -> pixels.draw(pixels.columns(), seed),
        MNIST_CELLS,
        rawSeeds);
  }

  void mnistEmbeddings() throws IOException {
    page.prose(
        """
        ## Fixed embeddings of MNIST

        Every run has the same rows, and one tessellation has 500 cells. The paper's figures are for its
        own samples and its own UMAP embedding, on which it chose the cells by eigengap.
        """);
    table("Paper");
    Sample pca = data.array("real/mnist-pca32.npy", MNIST_LABELS);
    Sample umap = data.array("real/mnist-umap4.npy", MNIST_LABELS);

    row("`mnist-umap4.npy`", new Reference(0.9318, 0.9198), _ -> umap, MNIST_CELLS, seeds);

    DoubleSummaryStatistics auroc = new DoubleSummaryStatistics();
    for (int seed = 0; seed < seeds; seed++) {
      BridgeFit fit = Trials.fit(pca, Trials.DEFAULT, seed);
      auroc.accept(
          ConfidenceRanking.auroc(pca.classes(), fit.labels(), fit.confidences(), fit.clusters()));
    }
    page.prose(
        """
        On `mnist-pca32.npy`, the default's confidence ranks right rows above wrong ones with a mean AUROC of
        **%s** (%s to %s). A row is right under the best one-to-one matching of clusters to
        classes, and ties count half.
        """
            .formatted(
                DocPage.decimals(auroc.getAverage()),
                DocPage.decimals(auroc.getMin()),
                DocPage.decimals(auroc.getMax())));
  }

  void toySets() throws IOException {
    page.prose(
        """
        ## The toy sets

        One tessellation has 250 cells on Impossible, 25 on Moons, 50 on Circles and 100 on Smile. The paper
        chose the cells by eigengap.
        """);
    table("Paper");
    toyRow("Impossible", "paper/impossible.csv", new Reference(0.9996, 0.9995), IMPOSSIBLE_CELLS);
    toyRow("Moons", "paper/moons.csv", new Reference(0.9912, 0.9787), Trials.oneOf(25));
    toyRow("Circles", "paper/circles.csv", new Reference(1, 1), Trials.oneOf(50));
    toyRow("Smile", "paper/smile.csv", new Reference(1, 1), Trials.oneOf(100));
  }

  void noise() throws IOException {
    page.prose(
        """
        ## Noise

        Each run adds its own noise to Impossible. The uniform points cover the span of the data and take no
        part in scoring. One tessellation has 250 cells. The paper shows these experiments as pictures
        only, so the peer is k-means.
        """);
    table("k-means");
    Sample clean = data.csv("paper/impossible.csv");
    kMeansRow("250 uniform points", seed -> clean.withUniformNoise(250, seed), IMPOSSIBLE_CELLS);
    kMeansRow("Gaussian, σ = 0.1", seed -> clean.withGaussianNoise(0.1, seed), IMPOSSIBLE_CELLS);
  }

  void realSets() throws IOException {
    page.prose(
        """
        ## Other real data

        The columns are not scaled. The paper shows the cancer data as a box plot only, and does not use the
        other two.
        """);
    table("k-means");
    Sample cancer = data.csv("paper/cancer.csv");
    Sample coil = data.array("real/coil20.npy", "real/coil20-labels.npy");
    Sample digits = data.csv("real/pendigits.csv");
    kMeansRow("Breast cancer", _ -> cancer, Trials.ONE);
    kMeansRow("COIL-20", _ -> coil, Trials.ONE);
    kMeansRow("PenDigits", _ -> digits, Trials.ONE);
  }

  private void table(String peer) {
    page.table(
        List.of(
            "Data",
            peer + " ARI",
            "NMI",
            "One tessellation ARI",
            "NMI",
            "Default ARI",
            "NMI",
            "Lowest default ARI"));
  }

  private void pcaRow(Mnist components, int dimensions, Reference paper) {
    row("PCA " + dimensions, paper, seed -> components.draw(dimensions, seed), MNIST_CELLS, seeds);
  }

  private void toyRow(String name, String file, Reference paper, Setting single)
      throws IOException {
    Sample sample = data.csv(file);
    row(name, paper, _ -> sample, single, seeds);
  }

  private void kMeansRow(String name, IntFunction<Sample> samples, Setting single) {
    Trials peer = new Trials(samples, Trials.K_MEANS, seeds);
    row(name, new Reference(peer.ari(), peer.nmi()), samples, single, seeds);
  }

  private void row(
      String name, Reference reference, IntFunction<Sample> samples, Setting single, int runs) {
    System.err.println(name);
    Trials one = new Trials(samples, single, runs);
    Trials consensus = new Trials(samples, Trials.DEFAULT, runs);
    page.row(
        List.of(
            name,
            reference.ari(),
            reference.nmi(),
            one.ari(),
            one.nmi(),
            consensus.ari(),
            consensus.nmi(),
            consensus.lowestAri()));
  }
}
