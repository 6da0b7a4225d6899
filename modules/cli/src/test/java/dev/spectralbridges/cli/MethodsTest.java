package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --method} through {@code cluster}, {@code predict} and {@code suggest}. */
class MethodsTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"));
  }

  private Run run(String command, String words, Object... more) {
    return Run.of(
        Stream.<Stream<?>>of(
                Stream.of(command, input, "--truth", "label", "--method"),
                Arrays.stream(words.split(" ")),
                Arrays.stream(more))
            .flatMap(part -> part)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "kmeans -k 3 --starts 2 --iterations 50, inertia",
    "kmedoids -k 3 --metric manhattan, cost",
    "kcenter -k 3 --standardize, exemplars",
    "hierarchical -k 3 --linkage average, cophenetic_correlation",
    "hierarchical --linkage single --height 20, cophenetic_correlation",
    "gmm -k 3 --covariance VVV --regularization 0.01, log_likelihood",
    "gmm --covariance eii, bic",
    "spectral -k 3 --neighbors 8 --laplacian symmetric, eigengap",
    "dbscan --eps 5 --min-points 3, noise_rows",
    "meanshift --sigma 4, sigma",
    "kmodes -k 3 --sigma 2 --homotopy 2, objective",
    "laplacian-kmodes -k 3 --lambda 0.1 --sigma inf --graph-weights heat, lambda",
    "kmeans, inertia",
    "kmeans -k 3 --active, kernel",
    "bridges -k 3 --active --standardize, fit_seconds"
  })
  void findsTheBlobsAndDescribesItsFit(String words, String key) throws IOException {
    Path summary = folder.resolve("summary.json");
    Path page = folder.resolve("page.html");
    Run run = run("cluster", words, "--summary", summary, "--report", page).assertSucceeded();
    assertTrue(run.out().startsWith("cluster\n"), run.out());
    assertEquals(Blobs.labels(), run.out().lines().skip(1).toList());
    assertTrue(Files.readString(summary).contains('"' + key + '"'));
    assertEquals(words.startsWith("hier"), Files.readString(page).contains("The dendrogram"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmeans -k 3",
        "kmedoids -k 3",
        "kcenter -k 3 --metric cosine",
        "meanshift",
        "gmm -k 3 --covariance EEE",
        "kmodes -k 3"
      })
  void aSavedModelRepeatsTheLabels(String words) {
    Path model = folder.resolve("model");
    String labels = run("cluster", words, "--model", model).assertSucceeded().out();
    assertEquals(labels, Run.of("predict", model, input).assertSucceeded().out());
    Run.of("predict", model, input, "--remoteness").assertRefused("Spectral Bridges model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gmm -k 3 --covariance VVI", "laplacian-kmodes -k 3"})
  void softMethodsWriteTheirShares(String words) {
    Path model = folder.resolve("model");
    Run fit = run("cluster", words, "--model", model, "--soft").assertSucceeded();
    for (Run run : List.of(fit, Run.of("predict", model, input, "--soft").assertSucceeded())) {
      assertTrue(run.out().startsWith("cluster,share_0,share_1,share_2\n"));
      run.numbers().forEach(line -> assertEquals(1, line[1 + (int) line[0]], 0.01));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "kmeans; k,silhouette,davies_bouldin,elbow,inertia",
        "kmeans --criterion gap; k,silhouette,davies_bouldin,elbow,inertia,gap",
        "kmeans --criterion elbow; k,silhouette,davies_bouldin,elbow,inertia",
        "kmedoids --criterion davies-bouldin; k,silhouette,davies_bouldin,elbow,inertia",
        "kcenter --criterion stability; k,silhouette,davies_bouldin,stability,elbow,inertia",
        "kmodes --starts 2; k,silhouette,davies_bouldin,elbow,inertia",
        "hierarchical --linkage single; k,jump,silhouette,davies_bouldin",
        "gmm --covariance EII,VII; k,bic,log_likelihood,covariance",
        "spectral; k,eigengap"
      })
  void suggestRanksThreeFirst(String words, String header) {
    Run run = run("suggest", words, "--max-k", 5, "--report", folder.resolve("page.html"));
    assertTrue(run.assertSucceeded().out().startsWith(header + "\n3,"), run.out());
  }

  @Test
  void stabilityCanRankSpectralBridges() {
    Run run = run("suggest", "bridges --criterion stability --max-k 5").assertSucceeded();
    assertTrue(run.out().startsWith("k,score,agreement,eigengap,stability\n"));
    assertTrue(run.numbers().getFirst()[4] > run.numbers().getLast()[4], run.out());
  }

  @Test
  void takesPrecomputedDistances() throws IOException {
    List<Blobs.Point> some = Blobs.POINTS.subList(0, 30);
    Path table = folder.resolve("distances.csv");
    Files.write(
        table,
        some.stream()
            .map(
                a ->
                    some.stream()
                        .map(b -> "" + Math.hypot(a.x() - b.x(), a.y() - b.y()))
                        .collect(Collectors.joining(",")))
            .toList());
    Run run =
        Run.of("cluster", table, "--method", "kmedoids", "--metric", "precomputed")
            .assertSays("k = 3");
    assertEquals(Blobs.labels().subList(0, 30), run.out().lines().skip(1).toList());
  }

  @Test
  void kMeansTakesSparseRowsAsTheyAre() throws IOException {
    Path sparse =
        Files.writeString(
            folder.resolve("rows.svm"), "1 1:5 2:1\n1 1:4\n2 900:3\n2 900:4 7000:1\n");
    Run.of("cluster", sparse, "-k", 2, "--method", "kmeans", "--truth", "label")
        .assertSays("ARI 1.0000");
    Run.of("cluster", sparse, "-k", 2, "--method", "gmm").assertRefused("--pca");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cluster; dbscan -k 3; -k does not apply to --method dbscan",
        "cluster; kmeans -k 3 --eps 1; only to spectral, dbscan",
        "cluster; gmm -k 3 --weights x; only to bridges, kmeans",
        "cluster; hierarchical --linkage median; --linkage is median",
        "cluster; gmm --covariance XYZ; --covariance is XYZ",
        "cluster; kmeans -k 3 --active --weights x; --active does not go with --weights",
        "suggest; meanshift; finds the number of clusters itself",
        "suggest; gmm --criterion gap; one of bic"
      })
  void refusesWhatDoesNotGoTogether(String command, String words, String message) {
    run(command, words).assertRefused(message);
  }

  @Test
  void aMethodWithoutAModelWritesNone() {
    Path model = folder.resolve("model");
    run("cluster", "spectral -k 3", "--model", model).assertRefused("--model does not apply");
    assertFalse(Files.exists(model));
  }
}
