package dev.spectralbridges.io.formats;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.source.Packing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackingTest {
  private static final double[][] POINTS = {{1, 2}, {3, 4}};
  private static final String TEXT = "x,y\n1,2\n3,4\n";
  @TempDir Path folder;

  private static byte[] pack(Packing packing, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = packing.pack(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(Packing.class)
  void readsEveryMemberAndRefusesEveryCut(Packing packing) throws IOException {
    byte[] first = pack(packing, TEXT.substring(0, 8));
    byte[] whole = Fixtures.join(first, pack(packing, TEXT.substring(8)));
    assertReads(POINTS, Fixtures.write(folder, whole));
    assertReads(POINTS, Fixtures.write(folder, Fixtures.zip("inner", whole)));
    for (int length = first.length + 1; length < whole.length; length++) {
      assertRefused(
          "the " + packing.name().toLowerCase(Locale.ROOT) + " data are ",
          Fixtures.write(folder, Arrays.copyOf(whole, length)));
    }
  }

  @Test
  void passesOverPaddingButNotOverOtherBytes() throws IOException {
    assertReads(
        POINTS, Fixtures.write(folder, Fixtures.join(pack(Packing.GZIP, TEXT), new byte[100])));
    assertRefused(
        "damaged",
        Fixtures.write(folder, Fixtures.join(pack(Packing.GZIP, TEXT), "5,6\n".getBytes(UTF_8))));
  }

  @Test
  void readsTheOneFileOfAnArchiveOrTheOneThatIsNamed() throws IOException {
    assertReads(
        POINTS,
        Fixtures.write(
            folder, Fixtures.zip("d/t.csv", TEXT, "__MACOSX/d/._t.csv", "x", "d/.DS_Store", "x")));
    Path two = Fixtures.write(folder, Fixtures.zip("a.csv", "x\n9\n", "d/t.csv", TEXT));
    assertRefused("choose one with --entry", two);
    assertReads(POINTS, "", DataFile.reader().option("entry", "t.csv"), two);
    assertRefused(
        "--entry applies to",
        () -> DataFile.reader().option("entry", "t").read(Fixtures.write(folder, TEXT)));
  }

  @Test
  void checksAnEntryAgainstItsChecksum() throws IOException {
    byte[] archive = Fixtures.zip("t", TEXT);
    archive[new String(archive, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertRefused("do not match their checksum", Fixtures.write(folder, archive));
    assertRefused("cut short", Fixtures.write(folder, Arrays.copyOf(archive, archive.length - 30)));
  }

  @Test
  void limitsLayersAndGrowth() throws IOException {
    byte[] layers = TEXT.getBytes(UTF_8);
    for (int i = 0; i < 5; i++) {
      layers = i % 2 == 0 ? Fixtures.gzip(layers) : Fixtures.zip("t", layers);
    }
    assertRefused("more than 4 times over", Fixtures.write(folder, layers));
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (OutputStream out = Packing.ZSTD.pack(bomb)) {
      out.write("[[1],".getBytes(UTF_8));
      byte[] blanks = (" ".repeat(1023) + "\n").repeat(1024).getBytes(UTF_8);
      for (int mebibytes = 0; mebibytes < 70; mebibytes++) {
        out.write(blanks);
      }
    }
    assertRefused(
        "more than 64 MiB and more than 1000 times its size",
        Fixtures.write(folder, bomb.toByteArray()));
  }
}
