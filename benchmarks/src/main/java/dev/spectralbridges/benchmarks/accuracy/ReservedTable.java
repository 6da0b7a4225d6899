package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Dendrogram;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The default on the sets that took no part in its training: whole, and in small draws. */
final class ReservedTable {
  private static final List<String> SETS =
      List.of(
          "table-olive",
          "table-dry-bean",
          "table-isolet",
          "image-palm",
          "bio-zeisel",
          "bio-flow-hipc",
          "text-tweets",
          "text-bbc");
  private static final String PEERS = "fields/sets.csv";
  private static final int DRAWS = 20;

  private ReservedTable() {}

  static void write(DataFolder data, int seeds, DocPage page) throws IOException {
    if (!Files.exists(data.root().resolve(PEERS))) {
      return;
    }
    page.prose(
        """
        ## Sets that took no part in training

        These show what to expect of new data: [eight sets](accuracy/reserved.csv) of tables, images, cells and texts. Leiden is igraph's at resolution 1.
        Without k, the default falls short mostly where a few families lie far apart and it stops at those.
        """);
    ScoreSheet sheet =
        new ScoreSheet(
            List.of(
                "Default, without k",
                "Default, with k",
                "Leiden",
                "HDBSCAN",
                "k-means, with k",
                "Gaussian mixture, with k"));
    Map<String, List<Double>> peers =
        data.scores(PEERS, List.of("leiden", "hdbscan", "kmeans", "mixture"));
    for (String name : SETS) {
      Sample sample = data.set("fields/" + name);
      sheet.add(
          "fields/" + name,
          Stream.of(Trials.WITHOUT_K, Trials.DEFAULT)
              .map(setting -> new Trials(_ -> sample, setting, seeds).ari())
              .toList(),
          Objects.requireNonNull(peers.get(name), name));
    }
    sheet.writeKinds(page);
    sheet.writeSets(page, "reserved.csv");
    page.prose(
        """
        Small inputs are %d draws for each seed from each of the two sets of texts, with 3 to 12 random classes and five or more rows a class on average. The linkages are this library's.
        Without k, average linkage is cut where the silhouette of squared distances is best.
        """
            .formatted(DRAWS));
    page.table(
        List.of(
            "Rows",
            "Default, without k",
            "Average linkage, without k",
            "Default, with k",
            "Ward, with k"));
    List<Sample> texts = List.of(data.set("fields/text-tweets"), data.set("fields/text-bbc"));
    for (int rows : new int[] {30, 100}) {
      List<double[]> scores =
          IntStream.range(0, 2 * DRAWS * seeds)
              .mapToObj(draw -> compare(draw(texts.get(draw % 2), rows, new Random(draw))))
              .toList();
      page.row(
          Stream.concat(
                  Stream.of(rows),
                  IntStream.range(0, 4)
                      .mapToObj(
                          at ->
                              scores.stream()
                                  .mapToDouble(each -> each[at])
                                  .average()
                                  .orElseThrow()))
              .toList());
    }
  }

  private static Sample draw(Sample all, int rows, Random random) {
    List<Integer> classes =
        new ArrayList<>(Arrays.stream(all.classes()).distinct().boxed().toList());
    Collections.shuffle(classes, random);
    Set<Integer> chosen =
        Set.copyOf(
            classes.subList(
                0, Math.min(classes.size(), random.nextInt(3, 1 + Math.min(12, rows / 5)))));
    List<Integer> members =
        new ArrayList<>(
            IntStream.range(0, all.rows().length)
                .filter(row -> chosen.contains(all.classes()[row]))
                .boxed()
                .toList());
    Collections.shuffle(members, random);
    return members.size() < rows
        ? draw(all, rows, random)
        : new Sample(
            members.stream().limit(rows).map(row -> all.rows()[row]).toArray(double[][]::new),
            members.stream().limit(rows).mapToInt(row -> all.classes()[row]).toArray());
  }

  private static double[] compare(Sample sample) {
    double[][] rows = sample.rows();
    double[][] squares =
        Arrays.stream(rows)
            .map(
                a ->
                    Arrays.stream(rows)
                        .mapToDouble(
                            b ->
                                IntStream.range(0, a.length)
                                    .mapToDouble(j -> (a[j] - b[j]) * (a[j] - b[j]))
                                    .sum())
                        .toArray())
            .toArray(double[][]::new);
    Dendrogram average =
        Agglomerative.builder().linkage(Linkage.AVERAGE).build().fit(rows).dendrogram();
    return Stream.of(
            Trials.fit(sample, Trials.WITHOUT_K, 0).labels(),
            IntStream.rangeClosed(2, rows.length / 2)
                .mapToObj(k -> average.cut(k).labels())
                .max(Comparator.comparingDouble(labels -> silhouette(squares, labels)))
                .orElseThrow(),
            Trials.fit(sample, Trials.DEFAULT, 0).labels(),
            Agglomerative.builder().clusters(sample.classCount()).build().fit(rows).labels())
        .mapToDouble(labels -> Agreement.between(sample.classes(), labels).adjustedRandIndex())
        .toArray();
  }

  /** The validator's takes plain distances. */
  private static double silhouette(double[][] squares, int[] labels) {
    int[] sizes = new int[Arrays.stream(labels).max().orElseThrow() + 1];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    return IntStream.range(0, labels.length)
        .filter(row -> sizes[labels[row]] > 1)
        .mapToDouble(
            row -> {
              double[] sums = new double[sizes.length];
              IntStream.range(0, labels.length)
                  .forEach(other -> sums[labels[other]] += squares[row][other]);
              double own = sums[labels[row]] / (sizes[labels[row]] - 1);
              double next =
                  IntStream.range(0, sizes.length)
                      .filter(cluster -> cluster != labels[row])
                      .mapToDouble(cluster -> sums[cluster] / sizes[cluster])
                      .min()
                      .orElseThrow();
              return (next - own) / Math.max(Double.MIN_NORMAL, Math.max(own, next));
            })
        .sum();
  }
}
