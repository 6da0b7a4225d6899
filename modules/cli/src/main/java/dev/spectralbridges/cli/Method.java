package dev.spectralbridges.cli;

import dev.spectralbridges.data.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The values of {@code --method}, each with the options that not every method takes. */
enum Method {
  BRIDGES(
      "bridges",
      "Spectral Bridges",
      "-k --model --soft --weights --iterations --cells --tessellations --power --contrast"
          + " --perplexity --kernel --gamma --degree --landmarks --select-cells --runs"),
  KMEANS("kmeans", "k-means", "-k --model --weights --iterations --starts"),
  KMEDOIDS("kmedoids", "k-medoids", "-k --model --iterations --starts --metric"),
  KCENTER("kcenter", "k-center", "-k --model --metric"),
  HIERARCHICAL(
      "hierarchical", "agglomerative clustering", "-k --linkage --metric --height --mojena"),
  GMM(
      "gmm",
      "a Gaussian mixture",
      "-k --model --soft --iterations --starts --covariance --regularization"),
  SPECTRAL(
      "spectral",
      "spectral clustering",
      "-k --starts --graph --laplacian --neighbors --eps --sigma"),
  DBSCAN("dbscan", "DBSCAN", "--eps --min-points"),
  MEANSHIFT("meanshift", "mean shift", "--model --iterations --sigma"),
  KMODES("kmodes", "K-modes", "-k --model --soft --iterations --starts --sigma --homotopy"),
  LAPLACIAN_KMODES(
      "laplacian-kmodes",
      "Laplacian K-modes",
      "-k --model --soft --iterations --starts --sigma --homotopy --lambda --neighbors"
          + " --graph-weights");

  final String word;
  final String title;
  private final String options;

  Method(String word, String title, String options) {
    this.word = word;
    this.title = title;
    this.options = options;
  }

  static Method named(String word) {
    Checks.option(
        Arrays.stream(values()).anyMatch(method -> method.word.equals(word)),
        "--method",
        word,
        "one of " + words(method -> true));
    return Arrays.stream(values())
        .filter(method -> method.word.equals(word))
        .findAny()
        .orElseThrow();
  }

  static String words(Predicate<Method> chosen) {
    return Arrays.stream(values())
        .filter(chosen)
        .map(method -> method.word)
        .collect(Collectors.joining(", "));
  }

  boolean takes(String option) {
    return List.of(options.split(" ", -1)).contains(option);
  }

  /** Tells whether sparse rows need no projection. */
  boolean takesSparseRows() {
    return this == KMEANS || this == KMODES || this == LAPLACIAN_KMODES;
  }

  /** Refuses an option that belongs to other methods, since ignoring it would mislead. */
  void check(List<String> given) {
    for (String option : given) {
      String others = words(method -> method.takes(option));
      if (!takes(option) && !others.isEmpty()) {
        throw new IllegalArgumentException(
            "%s does not apply to --method %s, only to %s".formatted(option, word, others));
      }
    }
  }
}
