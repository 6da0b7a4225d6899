package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
  @TempDir Path folder;

  @Test
  void skippedRowsKeepTheirLine() throws IOException {
    Path file =
        Blobs.write(
            folder.resolve("in.csv"), "id,x,y\nfirst,,1\n", p -> "p," + p.x() + "," + p.y());
    Path truth = write("truth.csv", "9\n" + String.join("\n", Blobs.labels()));
    Path json = folder.resolve("summary.json");
    Run.of("cluster", file, "-k", 3).assertRefused("line 2, column \"x\": the value is missing");
    Run run =
        Run.of(
                "cluster",
                file,
                "-k",
                3,
                "--missing",
                "skip",
                "--carry",
                "id",
                "--truth",
                truth,
                "--summary",
                json)
            .assertSucceeded()
            .assertSays("left out: id (id)")
            .assertSays("1 more row skipped")
            .assertSays("ARI 1.0000");
    assertEquals(
        List.of("cluster,confidence,id", "-1,,first"), run.out().lines().limit(2).toList());
    assertEquals(Blobs.labels(), run.clusters().subList(1, 301));
    String summary = Files.readString(json).replaceAll("\\s", "");
    assertTrue(summary.contains("\"left_out\":[{\"column\":\"id\",\"reason\":\"id\"}]"), summary);
    assertTrue(summary.contains("\"skipped_rows\":1,"), summary);
  }

  @Test
  void fillingGivesTheResultOfTheFilledFile() throws IOException {
    Path gap = Blobs.write(folder.resolve("gap.csv"), "x,y\nNA,-40\n", p -> p.x() + "," + p.y());
    Path full = Blobs.write(folder.resolve("full.csv"), "x,y\n39,-40\n", p -> p.x() + "," + p.y());
    assertEquals(
        Run.of("cluster", full, "-k", 3).assertSucceeded().out(),
        Run.of("cluster", gap, "-k", 3, "--missing", 39)
            .assertSays("1 missing value filled")
            .out());
  }

  @Test
  void carriedTextStaysText() throws IOException {
    Path file =
        write(
            "in.csv",
            "=name,cluster,x\n"
                + "=1+1,007,1\n"
                + "\"@a,\"\"b\"\"\",-2.5,2\n"
                + "\" +cmd\",1,3\n"
                + "-2+3,1,4\n"
                + "Zoë,1,5\n");
    Run run =
        Run.of("cluster", file, "-k", 1, "--carry", "1,cluster", "--columns", "x")
            .assertSucceeded();
    assertEquals(
        List.of(
            "'=name,input_cluster",
            "'=1+1,007",
            "\"'@a,\"\"b\"\"\",-2.5",
            "' +cmd,1",
            "'-2+3,1",
            "Zoë,1"),
        run.out().lines().map(line -> line.split(",", 3)[2]).toList());
  }

  @Test
  void theReportNamesRowsByTheirCarriedId() throws IOException {
    Path file = write("in.csv", "id,x\ngone,\nfirst,1\nsecond,2\nthird,9\n");
    Path page = folder.resolve("report.html");
    Run.of("cluster", file, "-k", 2, "--carry", "id", "--missing", "skip", "--report", page)
        .assertSucceeded();
    assertTrue(Files.readString(page).contains(">third<"));
    assertFalse(Files.readString(page).contains(">gone<"));
  }

  @Test
  void aCarriedFeatureStaysAFeature() throws IOException {
    Run run =
        Run.of("cluster", write("in.csv", "x,y\n1.50,2\n3,4\n"), "-k", 1, "--carry", "x")
            .assertSays("2 columns: x, y")
            .assertSays("if it should only be carried, add --ignore");
    assertTrue(run.out().contains(",1.50\n"), run.out());
  }

  @Test
  void suggestsStandardizingOnlyWhenAColumnSwampsTheOthers() throws IOException {
    Path even = Blobs.write(folder.resolve("even.csv"), "x,y\n", p -> p.x() + "," + p.y());
    Path uneven = Blobs.write(folder.resolve("in.csv"), "x,y\n", p -> p.x() + "," + 100 * p.y());
    Run.of("cluster", uneven, "-k", 3).assertSays("\"y\" swamps").assertSays("--standardize");
    for (Run run :
        List.of(
            Run.of("cluster", even, "-k", 3),
            Run.of("cluster", uneven, "-k", 3, "--standardize"))) {
      assertFalse(run.assertSucceeded().err().contains("swamps"), run.err());
    }
  }

  @Test
  void optionsSettleWhatTheFileLeavesInDoubt() throws IOException {
    Path file = folder.resolve("in.txt");
    Files.writeString(
        file, "цена|2020\nруб|шт\n1.234|1\n987|2\n2.221|3\n", Charset.forName("windows-1251"));
    Run run =
        Run.of(
                "cluster",
                file,
                "-k",
                1,
                "--separator",
                "|",
                "--decimal",
                "comma",
                "--header",
                "yes",
                "--encoding",
                "cp1251",
                "--ignore-lines",
                "2,5-9")
            .assertSucceeded();
    run.assertSays("2 rows, 2 columns: цена, 2020").assertSays("\"1.234\" on line 3 are read with");
    Run.of("cluster", write("one.csv", "x\n1,5\n2,5\n"), "-k", 1, "--decimal", ",")
        .assertSays("2 rows, 1 column: x");
  }

  @ParameterizedTest
  @CsvSource({
    "--missing,guess",
    "--separator,ab",
    "--decimal,x",
    "--encoding,no such",
    "--header,2",
    "--ignore-lines,5-3"
  })
  void refusesBadOptions(String option, String value) throws IOException {
    Run.of("cluster", write("in.csv", "1\n2\n"), option, value).assertRefused(option + " is ");
  }

  @Test
  void clustersAndPredictsLibsvmThroughPca() throws IOException {
    Path file =
        Blobs.write(
            folder.resolve("in.svm"), "", p -> p.label() + " 2:" + p.x() + " 7000:" + p.y());
    Path model = folder.resolve("model");
    Run.of("cluster", file, "-k", 3).assertRefused("add --pca");
    Run.of("cluster", file, "-k", 3, "--pca", 2, "--truth", "label", "--model", model)
        .assertSays("7000 columns")
        .assertSays("ARI 1.0000");
    Run narrow = Run.of("predict", model, write("new.svm", "0 2:40\n")).assertSucceeded();
    assertEquals(List.of("1"), narrow.clusters());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
