package dev.spectralbridges.io.formats;

import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that other programs wrote, in the folder {@code inputs} beside the public data. */
class SharedInputsTest {
  private static Path input(String name) {
    Path file =
        Path.of(System.getProperty("bridges.data", "absent"))
            .resolveSibling("inputs")
            .resolve(name);
    assumeTrue(
        Files.exists(file), file + " is not there; -Dbridges.data names the folder of public data");
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "namedindex.parquet,3000,2",
    "dup.parquet,3000,2",
    "labels_with_space.svm,120,8",
    "one.svm,3,2",
    "arrays.jsonl,120,8",
    "arrays.json,120,8",
    "records.jsonl,120,8",
    "embedding_as_text.csv,120,9",
    "dir.parquet,3000,2",
    "sparkvec.parquet,3000,3",
    "tiny.arff,6,2",
    "table.xlsx,120,8",
    "array.npz,120,8",
    "vectors.fvecs,120,8",
    "lz4.parquet,120,8",
    "brotli.parquet,120,8",
    "first_row_missing.csv,120,2",
    "reset_index.parquet,120,3",
    "shuffled_index.csv,120,3",
    "tsvquote.tsv,120,2",
    "glove.txt,120,3",
    "duration_s.parquet,120,2",
    "duration_us.parquet,120,2",
    "value_and_time.tsv,120,1",
    "offset.svm,120,2",
    "struct_same_name.parquet,120,2",
    "repeated.parquet,120,4",
    "null_column.parquet,200,2",
    "spark_escape.csv,120,3",
    "date_and_percent_rule.xlsx,300,2",
    "totals_row.xlsx,300,2",
    "formulas_not_computed.xlsx,300,2",
    "shared_formula.xlsx,30,3",
    "iso_dates.xlsx,300,2",
    "stream_sink,300,2",
    "period.parquet,300,2",
    "empty_row_group.parquet,300,2",
    "split_multi_index.json,300,2"
  })
  void hasItsShape(String name, int rows, int columns) throws IOException {
    try (DataFile file = DataFile.reader().missing("median").read(input(name))) {
      assertEquals(List.of(rows, columns), List.of(file.matrix().rows(), file.matrix().columns()));
    }
  }

  @Test
  void refusesAMemberThatIsCutShort() {
    assertRefused("cut short", input("multicut.csv.gz"));
  }
}
