package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescribeOptionsTest {
  private static final List<String> WORDS = List.of("refund", "parcel", "password");
  @TempDir Path folder;

  private Path input() throws IOException {
    return Blobs.write(
        folder.resolve("in.csv"),
        "x,y,ticket,bought\n",
        point ->
            point.x()
                + ","
                + point.y()
                + ",about my "
                + WORDS.get(point.label())
                + ","
                + (point.label() == 1 ? 1 : 0));
  }

  @Test
  void keywordsReachTheSummaryAndOnlyOnRequestTheModel() throws IOException {
    Path summary = folder.resolve("summary.json");
    Path model = folder.resolve("model");
    Run plain =
        Run.of(
                "cluster",
                input(),
                "--text",
                "ticket",
                "--prepare",
                "--ignore",
                "bought",
                "--levels",
                "--summary",
                summary,
                "--model",
                model)
            .assertSays("2 columns: x, y")
            .assertSays("1  parcel");
    assertTrue(
        plain.out().lines().findFirst().orElseThrow().matches("cluster,confidence(,level_\\d)+"));
    String json = Files.readString(summary);
    assertTrue(
        json.contains("\"keywords\" : [ \"refund\" ]") && json.contains("\"level_keywords\""),
        json);
    assertFalse(Files.readString(model, ISO_8859_1).contains("refund"));
    Run.of("cluster", input(), "--text", "ticket", "--name-clusters", "--model", model)
        .assertSucceeded();
    assertEquals(
        100,
        Run.of("predict", model, input(), "--names")
            .out()
            .lines()
            .filter(line -> line.endsWith(",parcel"))
            .count());
    Run.of("cluster", input(), "--name-clusters").assertRefused("needs --text");
    Run.of("cluster", input(), "--text", "body").assertRefused("no column \"body\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bridges", "kmeans"})
  void theTableHasTheColumnsThatTookNoPart(String method) throws IOException {
    Path table = folder.resolve("table.csv");
    Run.of("cluster", input(), "--method", method, "-k", 3, "--columns", "x,y", "--table", table)
        .assertSucceeded();
    List<String> lines = Files.readAllLines(table);
    assertTrue(lines.getFirst().endsWith(",ticket=about my password %,bought %"), lines.getFirst());
    assertEquals(
        List.of("33.33", "0", "100", "0"),
        lines.stream().skip(1).map(line -> line.replaceAll(".*,", "")).toList());
  }
}
