package dev.spectralbridges.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.Clustering;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Data to report on, and ways to read a page. */
final class Pages {
  /** A clustering by no method in particular. */
  record Given(List<Integer> labelList, List<String> notices) implements Clustering {
    Given(int... labels) {
      this(Arrays.stream(labels).boxed().toList(), List.of());
    }

    @Override
    public int[] labels() {
      return labelList.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public int clusters() {
      return Arrays.stream(labels()).max().orElseThrow() + 1;
    }

    @Override
    public int[] sizes() {
      int[] sizes = new int[clusters()];
      labelList.stream().filter(label -> label >= 0).forEach(label -> sizes[label]++);
      return sizes;
    }
  }

  private Pages() {}

  /** Row i belongs to blob i mod k, which lies 12 deviations out along column i mod k. */
  static double[][] blobs(int rows, int columns, int k) {
    Random random = new Random(1);
    double[][] points = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(points[row], _ -> random.nextGaussian());
      points[row][row % k % columns] += 12.0 * (1 + Math.floorDiv(row % k, columns));
    }
    return points;
  }

  static Given inTurn(int rows, int k) {
    return new Given(IntStream.range(0, rows).map(row -> row % k).toArray());
  }

  static String of(Dataset data, Clustering clustering) throws IOException {
    Report report = new Report(data, "Test");
    report.addClustering(clustering);
    return of(report);
  }

  static String of(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.writeTo(out);
    return out.toString(UTF_8);
  }

  /** Returns the first group of each match. */
  static List<String> find(String page, String regex) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns the text of each row of a section's table, below the headings. */
  static List<String> rows(String page, String section) {
    String content = find(page, "<section id=\"" + section + "\">(.*?)</section>").getFirst();
    return find(content, "<tr>(<td.*?)</tr>").stream()
        .map(row -> row.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ").strip())
        .toList();
  }

  /** Returns the x and y of each point of a colour. */
  static List<String> marks(String page, String colour) {
    String group = find(page, "<g class=\"marks\">(.*?)</g>").getFirst();
    String paths = String.join("", find(group, "stroke=\"" + colour + "\"[^>]* d=\"([^\"]*)"));
    return find(paths, "M([\\d.]+ [\\d.]+)");
  }
}
