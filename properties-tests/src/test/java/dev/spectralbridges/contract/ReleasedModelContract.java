package dev.spectralbridges.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.methods.Models;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import dev.spectralbridges.testkit.ModelContract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The contract of a method whose models have been released. */
abstract class ReleasedModelContract extends ModelContract {
  private static final double[][] ROWS = squares(120, 3, 10);

  /** Names the resource that holds a model of {@link #ROWS} in the first format. */
  abstract String fixture();

  @Test
  void aFileOfTheFirstFormatOpensWhole() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/" + fixture())) {
      byte[] bytes = in.readAllBytes();
      ClusterModel model = Models.load(new ByteArrayInputStream(bytes));
      int[] labels = Arrays.stream(ROWS).mapToInt(model::predict).toArray();
      assertEquals(1, Samples.ari(Generators.classes(ROWS.length, 3), labels));
      assertArrayEquals(bytes, ModelAssertions.bytes(model));
    }
  }
}
