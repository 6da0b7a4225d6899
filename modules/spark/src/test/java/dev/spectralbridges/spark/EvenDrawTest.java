package dev.spectralbridges.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvenDrawTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private List<Integer> draw(double... chances) {
    EvenDraw<Integer> draw = new EvenDraw<>(random);
    IntStream.range(0, chances.length).forEach(item -> draw.offer(chances[item], () -> item));
    return draw.finish();
  }

  @Test
  void eachItemHasItsOwnChance() {
    double[] chances = {0.1, 0.75, 1, 0.75, 0.02, 0.5, 0.9, 0.3};
    double[] shares = new double[chances.length];
    int runs = 100_000;
    for (int run = 0; run < runs; run++) {
      draw(chances).forEach(item -> shares[item] += 1.0 / runs);
    }
    for (int item = 0; item < chances.length; item++) {
      assertEquals(chances[item], shares[item], 0.006, "item " + item);
    }
  }

  @Test
  void everyStretchOfTheStreamIsMet() {
    List<Integer> drawn = draw(IntStream.range(0, 800).mapToDouble(_ -> 0.125).toArray());
    assertEquals(
        IntStream.range(0, 100).boxed().toList(), drawn.stream().map(item -> item / 8).toList());
  }
}
