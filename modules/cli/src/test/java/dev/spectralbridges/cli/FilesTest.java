package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels by id, text on the way out, the names of outputs, and what summaries hold. */
class FilesTest {
  @TempDir Path folder;

  private Path write(String name, String header, IntStream rows, IntFunction<String> line)
      throws IOException {
    return Files.writeString(
        folder.resolve(name), rows.mapToObj(line).collect(Collectors.joining("\n", header, "\n")));
  }

  private static String point(int row) {
    return Blobs.POINTS.get(row).x() + "," + Blobs.POINTS.get(row).y();
  }

  private static int label(int row) {
    return Blobs.POINTS.get(row).label();
  }

  private static IntStream rows() {
    return IntStream.range(0, 300);
  }

  private static IntStream shuffled() {
    return rows().map(row -> (row * 77 + 1) % 300);
  }

  @ParameterizedTest
  @CsvSource({"id,id,''", "customer,customer,c", "user_id,id,''", "'','',''"})
  void joinsLabelsOnTheirIds(String ours, String theirs, String prefix) throws IOException {
    Path input = write("in.csv", ours + ",x,y\n", rows(), row -> prefix + row + "," + point(row));
    Path labels =
        write(
            "labels.csv", theirs + ",label\n", shuffled(), row -> prefix + row + "," + label(row));
    Run.of("cluster", input, "-k", 3, "--truth", labels)
        .assertSays("ARI 1.0000")
        .assertSays("are joined to the rows");
    assertEquals(
        Blobs.labels(), Run.of("score", input, "--labels", labels).assertSucceeded().clusters());
    assertFalse(
        Run.of("cluster", input, "-k", 3, "--truth", labels, "--by-position")
            .assertSucceeded()
            .err()
            .contains("ARI 1.0000"));
  }

  @Test
  void refusesIdsThatDoNotMatch() throws IOException {
    Path input = write("in.csv", "id,x,y\n", rows(), row -> row + "," + point(row));
    Run.of(
            "cluster",
            input,
            "--truth",
            write("other.csv", "id,label\n", rows(), row -> (row + 1) + ",0"))
        .assertRefused("the id \"0\" of the input's row 1");
    Run.of(
            "cluster",
            input,
            "--truth",
            write("twice.csv", "id,label\n", rows(), row -> row / 2 + ",0"))
        .assertRefused("the id \"0\" comes twice");
  }

  @Test
  void takesTheZeroAboveASeriesForItsHeader() throws IOException {
    Run.of(
            "cluster",
            write("in.csv", "x,y\n", rows(), FilesTest::point),
            "-k",
            3,
            "--truth",
            write("s.csv", "0\n", rows(), row -> "" + label(row)))
        .assertSays("ARI 1.0000");
  }

  @Test
  void guardsTextUnlessItIsToBeExact() throws IOException {
    Path input = write("in.csv", "id,x,y\n", rows(), row -> "@a" + row + "," + point(row));
    assertTrue(
        Run.of("cluster", input, "-k", 3, "--carry", "id")
            .assertSays("(300 times); --exact-text")
            .out()
            .contains(",'@a0\n"));
    assertTrue(
        Run.of("cluster", input, "-k", 3, "--carry", "id", "--exact-text")
            .out()
            .contains(",@a0\n"));
  }

  @Test
  void writesWhatANamePromisesOrRefusesIt() throws IOException {
    Path input = write("in.csv", "id,x,y\n", rows(), row -> "\"a," + row + "\"," + point(row));
    Path zipped = folder.resolve("out.tsv.gz");
    Run.of("cluster", input, "-k", 3, "--carry", "id", "-o", zipped).assertSucceeded();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zipped))) {
      assertTrue(
          new String(in.readAllBytes(), UTF_8)
              .startsWith("cluster\tconfidence\tid\n0\t1.000000\t\"a,0\"\n"));
    }
    Run.of("cluster", input, "-o", folder.resolve("out.parquet"))
        .assertRefused("promises .parquet");
    Run.of("cluster", input, "--summary", folder.resolve("s.csv.gz"))
        .assertRefused("written as .json");
    assertFalse(Files.exists(folder.resolve("out.parquet")));
  }

  @Test
  void keepsCategoriesInTheModel() throws IOException {
    Path input = write("in.csv", "x,y,plan\n", rows(), row -> point(row) + ",p" + label(row));
    Path model = folder.resolve("model");
    Run.of("cluster", input, "-k", 3, "--categories", "plan", "--standardize", "--model", model)
        .assertSays("x, y, plan=p0, plan=p1, plan=p2");
    Run predicted =
        Run.of(
            "predict",
            model,
            Files.writeString(
                folder.resolve("new.jsonl"),
                "{\"plan\":\"p1\",\"y\":-40,\"x\":40}\n{\"plan\":\"new\",\"y\":40,\"x\":-40}\n"));
    assertEquals(
        List.of("1", "2"), predicted.assertSays("has not seen the value \"new\"").clusters());
  }

  @Test
  void scoresAModelInItsOwnSpace() throws IOException {
    Path input =
        write(
            "in.csv",
            "x,y\n",
            rows(),
            row -> 1000 * Blobs.POINTS.get(row).x() + "," + Blobs.POINTS.get(row).y());
    Path model = folder.resolve("model");
    Path labels = folder.resolve("labels.csv");
    Run.of("cluster", input, "-k", 3, "--standardize", "--model", model, "-o", labels)
        .assertSucceeded();
    String ofModel = summary("score", input, "--model", model);
    String standardized = summary("score", input, "--labels", labels, "--standardize");
    for (String key : List.of("silhouette", "davies_bouldin", "inertia")) {
      assertEquals(1, number(ofModel, key) / number(standardized, key), 1e-4, key);
    }
    assertTrue(
        number(ofModel, "silhouette")
            > number(summary("score", input, "--labels", labels), "silhouette") + 0.2);
  }

  @Test
  void summariesHoldNoticesSettingsAndProfiles() throws IOException {
    Path input = write("in.csv", "id,x,y\n", rows(), row -> "r" + row + "," + point(row));
    String ranked = summary("suggest", input);
    assertEquals(3, number(ranked, "k"));
    assertTrue(ranked.contains("left out as an id"), ranked);
    assertTrue(
        summary(
                "score",
                input,
                "--labels",
                write("l.csv", "", rows(), row -> "" + (label(row) - 1)))
            .contains("taken for noise"));
    String fitted = summary("cluster", input, "-k", 3, "--seed", 5, "--carry", "id");
    assertEquals(5, number(fitted, "seed"));
    assertEquals(
        rows()
            .filter(row -> label(row) == 0)
            .mapToDouble(row -> Blobs.POINTS.get(row).x())
            .average()
            .orElseThrow(),
        number(fitted, "mean"),
        1e-4);
    assertTrue(
        fitted.contains(
            "\"typical_ids\" : [ \"r" + ((int) number(fitted, "typical_rows") - 1) + "\""),
        fitted);
  }

  private String summary(Object... args) {
    return Run.of(
            Stream.concat(
                    Arrays.stream(args), Stream.of("-o", folder.resolve("out"), "--summary", "-"))
                .toArray())
        .assertSucceeded()
        .out();
  }

  private static double number(String json, String key) {
    Matcher match = Pattern.compile("\"" + key + "\" : (?:\\[ )?([-0-9.E]+)").matcher(json);
    assertTrue(match.find(), json);
    return Double.parseDouble(match.group(1));
  }
}
