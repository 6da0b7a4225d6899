package dev.spectralbridges.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FillerTest {
  @Test
  void theMedianIsTakenOverEveryChunk(@TempDir Path folder) throws IOException {
    int rows = 600_001;
    StringBuilder text = new StringBuilder("x,y\n");
    for (int row = 0; row < rows; row++) {
      text.append(2 * row).append(',').append(row == 0 || row == rows - 1 ? "" : row).append('\n');
    }
    Path file = Files.writeString(folder.resolve("gaps.csv"), text);
    try (Table table = Tables.read(file, Fixtures.selecting("median", null))) {
      for (int row = 0; row < rows; row++) {
        double y = row == 0 || row == rows - 1 ? 300_000 : row;
        assertArrayEquals(new double[] {2.0 * row, y}, table.matrix().row(row));
      }
    }
  }
}
