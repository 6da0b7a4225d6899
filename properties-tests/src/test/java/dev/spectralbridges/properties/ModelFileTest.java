package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.failure;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  /** Version 1 with every dense step, fitted on {@code Generators.blobs(90, 5, 3, 10, 1)}. */
  private static byte[] fixture() throws IOException {
    try (InputStream in = ModelFileTest.class.getResourceAsStream("/version-1.bridges")) {
      return Objects.requireNonNull(in).readAllBytes();
    }
  }

  private static BridgeModel load(byte[] bytes) throws IOException {
    return BridgeModel.load(new ByteArrayInputStream(bytes));
  }

  private static byte[] withInt(int position, int value) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(fixture()).order(LITTLE_ENDIAN).putInt(position, value);
    file.putInt(16, checksum(file.slice(24, file.capacity() - 24)));
    byte[] bytes = new byte[file.capacity()];
    file.putInt(20, checksum(file.slice(0, 20))).get(0, bytes);
    return bytes;
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  @Test
  void versionOneOpensWhole() throws IOException {
    BridgeModel model = load(fixture());
    assertEquals(List.of("a", "b", "c", "d", "é"), model.columnNames());
    int[] labels =
        Arrays.stream(Generators.blobs(90, 5, 3, 10, 1)).mapToInt(model::predict).toArray();
    assertEquals(1, Samples.ari(Generators.classes(90, 3), labels));
    assertArrayEquals(fixture(), ModelAssertions.bytes(model));
  }

  /** It has shortened rows, and was fitted on {@code Generators.blobs(12, 66, 3, 10, 1)}. */
  @Test
  void versionTwoOpensWhole() throws IOException {
    byte[] file;
    try (InputStream in = ModelFileTest.class.getResourceAsStream("/version-2.bridges")) {
      file = Objects.requireNonNull(in).readAllBytes();
    }
    BridgeModel model = load(file);
    int[] labels =
        Arrays.stream(Generators.blobs(12, 66, 3, 10, 1)).mapToInt(model::predict).toArray();
    assertEquals(1, Samples.ari(Generators.classes(12, 3), labels));
    assertArrayEquals(file, ModelAssertions.bytes(model));
  }

  @Test
  void aNewModelHasVersionFourAndKeepsItsTrainingAverages() throws IOException {
    byte[] file =
        ModelAssertions.bytes(
            Samples.fit(
                    Samples.clusters(2),
                    new double[][] {{1e9, 0}, {1e9 + 1, 2}, {1e9 + 2, 4}, {1e9 + 9, 30}})
                .model());
    assertEquals(4, file[8]);
    BridgeModel model = BridgeModel.load(new ByteArrayInputStream(file));
    assertArrayEquals(new double[] {1e9 + 3, 9}, model.columnMeans());
    assertArrayEquals(new double[] {1e9 + 1.5, 3}, model.columnMedians());
  }

  @Test
  void everyCutAndEveryChangedByteIsNamed() throws IOException {
    byte[] whole = fixture();
    for (int i = 0; i < whole.length; i++) {
      byte[] cut = Arrays.copyOf(whole, i);
      failure(IOException.class, "cut short", () -> load(cut));
      byte[] changed = whole.clone();
      changed[i] ^= 0x10;
      failure(IOException.class, "damaged", () -> load(changed));
    }
    failure(
        IOException.class, "more bytes follow", () -> load(Arrays.copyOf(whole, whole.length + 1)));
  }

  @Test
  void aNewerFormatIsNamed() {
    failure(IOException.class, "newer format version 5", () -> load(withInt(8, 5)));
  }

  @Test
  void aHugeNumberAnywhereIsRefusedOrHarmless() throws IOException {
    int refused = 0;
    int length = fixture().length;
    for (int position = 24; position + 4 <= length; position++) {
      try {
        int label = load(withInt(position, 0x7f000000)).predict(new double[] {1, 2, 3, 4, 5});
        assertTrue(label >= 0 && label < 3);
      } catch (IOException e) {
        Expect.contains(String.valueOf(e.getMessage()), "model");
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  @Test
  void savingReplacesAFileAndLeavesNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    load(fixture()).save(file);
    assertArrayEquals(fixture(), ModelAssertions.bytes(BridgeModel.load(file)));
    failure(
        IOException.class,
        "folder does not exist",
        () -> load(fixture()).save(folder.resolve("no/model")));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void versionThreeOpensWhole() throws IOException {
    byte[] file;
    try (InputStream in = ModelFileTest.class.getResourceAsStream("/version-3.bridges")) {
      file = Objects.requireNonNull(in).readAllBytes();
    }
    BridgeModel model = load(file);
    assertEquals(List.of("x", "plan=a", "plan=b"), model.columnNames());
    assertEquals(
        "{clusters=2, levels=false, method=bridges, noise=false, normalize=false, seed=7,"
            + " standardize=true}",
        model.settings().toString());
    assertArrayEquals(new int[] {0, 1}, model.predict(new double[][] {{1, 1, 0}, {20, 0, 1}}));
    assertArrayEquals(file, ModelAssertions.bytes(model));
  }

  @Test
  void versionFourKeepsNoveltyNoiseAndCorrections() throws IOException {
    byte[] file;
    try (InputStream in = ModelFileTest.class.getResourceAsStream("/version-4-novelty.bridges")) {
      file = Objects.requireNonNull(in).readAllBytes();
    }
    BridgeModel model = load(file);
    assertArrayEquals(
        new int[] {2, 1, 2, -1}, model.predict(new double[][] {{0}, {100}, {200}, {50}}));
    assertEquals(0.023138, model.assess(new double[] {100.5}).novelty(), 1e-4);
    assertEquals(Map.of(2, "ends"), model.names());
    assertArrayEquals(file, ModelAssertions.bytes(model));
  }

  @Test
  void versionFourOpensWhole() throws IOException {
    byte[] file;
    try (InputStream in = ModelFileTest.class.getResourceAsStream("/version-4.bridges")) {
      file = Objects.requireNonNull(in).readAllBytes();
    }
    BridgeModel model = load(file);
    assertEquals(4, file[8]);
    assertArrayEquals(new int[] {0, 1, 2}, model.predict(new double[][] {{0}, {100}, {200}}));
    assertArrayEquals(new float[] {0, 1, 0}, model.assess(new double[] {99.46}).softAssignment());
    assertArrayEquals(file, ModelAssertions.bytes(model));
  }
}
