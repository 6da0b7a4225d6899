package dev.spectralbridges.benchmarks.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The shape suite beside its published peers, with and without k. */
final class ShapeTable {
  private static final int SEEDS_WITHOUT_K = 3;
  private static final String PEERS = "shapes-peers.csv";
  private static final String FILE = "shapes.csv";
  private static final String HEADER = "name,rows,k,genie,gaussian_mixture,kmeans,ward";

  /** A set, with the ARI of each peer. */
  private record Entry(String name, List<Double> peers) {}

  private ShapeTable() {}

  static void write(DataFolder data, int seeds, DocPage page) throws IOException {
    int blindSeeds = Math.min(seeds, SEEDS_WITHOUT_K);
    page.prose(
        """
        ## The shape suite

        The peers' ARI are those of the partitions published with the suite; Genie has g = 0.3. Without k,
        the default has %d runs. These are the means of [all sets](accuracy/shapes.csv).
        """
            .formatted(blindSeeds));
    List<String> captions =
        List.of(
            "Set",
            "k",
            "Genie ARI",
            "Gaussian mixture ARI",
            "k-means ARI",
            "Ward ARI",
            "One tessellation ARI",
            "NMI",
            "Default ARI",
            "NMI",
            "Without k, ARI",
            "k chosen");
    page.table(captions);
    page.sheetRow(FILE, captions);
    List<List<Double>> lines = new ArrayList<>();
    int rightK = 0;
    for (Entry entry : entries(data)) {
      System.err.println(entry.name());
      Sample sample = data.csv("shapes/" + entry.name() + ".csv");
      Trials one = new Trials(_ -> sample, Trials.ONE, seeds);
      Trials consensus = new Trials(_ -> sample, Trials.DEFAULT, seeds);
      Trials blind = new Trials(_ -> sample, Trials.WITHOUT_K, blindSeeds);
      List<Double> scores = new ArrayList<>(entry.peers());
      scores.addAll(List.of(one.ari(), one.nmi(), consensus.ari(), consensus.nmi(), blind.ari()));
      lines.add(scores);
      rightK += Collections.frequency(blind.clusters(), sample.classCount());
      String chosen =
          blind.clusters().stream().map(String::valueOf).collect(Collectors.joining(", "));
      page.sheetRow(FILE, cells(entry.name(), String.valueOf(sample.classCount()), scores, chosen));
    }
    List<String> means =
        IntStream.range(0, lines.getFirst().size())
            .mapToDouble(
                at -> lines.stream().mapToDouble(line -> line.get(at)).sum() / lines.size())
            .mapToObj(mean -> "**" + DocPage.decimals(mean) + "**")
            .toList();
    page.row(cells("**Mean**", "", means, rightK + " of " + blindSeeds * lines.size() + " right"));
  }

  private static List<Object> cells(String name, String k, List<?> scores, String chosen) {
    List<Object> cells = new ArrayList<>(List.of(name, k));
    cells.addAll(scores);
    cells.add(chosen);
    return cells;
  }

  private static List<Entry> entries(DataFolder data) throws IOException {
    List<String> lines = data.lines(PEERS);
    if (lines.size() < 2 || !lines.getFirst().equals(HEADER)) {
      throw new IOException(data.root().resolve(PEERS) + ": expected sets below " + HEADER);
    }
    List<Entry> entries = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      if (!lines.get(line).matches("[^,]+(,-?\\d+(\\.\\d+)?){6}")) {
        throw new IOException(
            "%s: line %d is not a name and six numbers"
                .formatted(data.root().resolve(PEERS), line + 1));
      }
      String[] fields = lines.get(line).split(",", -1);
      entries.add(
          new Entry(fields[0], Arrays.stream(fields).skip(3).map(Double::valueOf).toList()));
    }
    return entries;
  }
}
