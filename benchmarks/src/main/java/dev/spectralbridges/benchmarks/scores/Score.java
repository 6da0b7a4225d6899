package dev.spectralbridges.benchmarks.scores;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The adjusted Rand index of one trial, as a line of CSV.
 *
 * @param set such as {@code text/banking77}, or {@code text/banking77@30} for draws of 30 rows
 * @param task {@link #WITH_K}, {@link #WITHOUT_K} or {@link #STEADINESS}
 */
record Score(
    String set, String task, int seed, int classes, int clusters, double ari, double trust) {
  static final String HEADER = "group,set,task,seed,classes,clusters,ari,trust";
  static final String WITH_K = "with k";
  static final String WITHOUT_K = "without k";

  /** Two fits without k, each of 90% of the rows, are compared on the rows that they share. */
  static final String STEADINESS = "steadiness";

  /** Returns the set's folder, with the size of a draw. */
  String group() {
    return set.replaceAll("/[^@]*", "");
  }

  String trial() {
    return set + "," + task + "," + seed;
  }

  String csv() {
    return String.format(
        Locale.ROOT, "%s,%s,%d,%d,%.4f,%.3f", group(), trial(), classes, clusters, ari, trust);
  }

  static Score parse(String line) {
    String[] fields = line.split(",", -1);
    if (fields.length != 8 || !Double.isFinite(Double.parseDouble(fields[6]))) {
      throw new IllegalArgumentException("expected " + HEADER);
    }
    return new Score(
        fields[1],
        fields[2],
        Integer.parseInt(fields[3]),
        Integer.parseInt(fields[4]),
        Integer.parseInt(fields[5]),
        Double.parseDouble(fields[6]),
        Double.parseDouble(fields[7]));
  }

  static List<Score> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    if (lines.isEmpty() || !lines.getFirst().equals(HEADER)) {
      throw new IOException(file + ", line 1: expected " + HEADER);
    }
    List<Score> scores = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      try {
        scores.add(parse(line));
      } catch (IllegalArgumentException e) {
        throw new IOException(file + ", line " + (scores.size() + 2) + ": " + e.getMessage(), e);
      }
    }
    return scores;
  }
}
