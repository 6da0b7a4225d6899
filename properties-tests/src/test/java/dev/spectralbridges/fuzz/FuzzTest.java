package dev.spectralbridges.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzzer's checks on its seeds and on seeded damage to them. */
class FuzzTest {
  private static final int MUTATIONS = 40;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Parser.class)
  void acceptsTheSeedsAndSurvivesDamageToThem(Parser parser) throws IOException {
    Path scratch = folder.resolve("input");
    Random random = new Random(1);
    for (byte[] seed : Seeds.of(parser)) {
      assertTrue(parser.check(seed, scratch));
      int refused = 0;
      for (int i = 0; i < MUTATIONS; i++) {
        byte[] damaged = Arrays.copyOf(seed, seed.length - (i % 10 == 0 ? 1 : 0));
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
        refused += parser.check(damaged, scratch) ? 0 : 1;
      }
      assertTrue(refused > 0);
    }
  }
}
