package dev.spectralbridges.serving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.testing.Samples;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick search of {@code predict} against the exact one of {@code assess}. */
class BorderTest {
  @ParameterizedTest
  @CsvSource({
    "2,0.05,false",
    "3,0.05,true",
    "9,1,false",
    "32,1.5,false",
    "33,0.001,false",
    "64,1,true",
    "200,2,false",
    "777,2,true",
    "3000,0.3,false"
  })
  void pointsOnEitherSideOfABorderGetTheExactLabel(int columns, double noise, boolean marksNoise) {
    double[][] rows = new Topics(columns, noise).rows(0, 6, 120, 1);
    BridgeModel model = Samples.fit(Samples.clusters(6).noise(marksNoise), rows).model();
    SplittableRandom random = new SplittableRandom(2);
    int borders = 0;
    for (int pair = 0; pair < 150; pair++) {
      double stretch = pair % 5 == 0 ? 1 + pair / 50.0 : 1;
      double[] near =
          Arrays.stream(rows[random.nextInt(rows.length)]).map(value -> stretch * value).toArray();
      double[] far = rows[random.nextInt(rows.length)];
      int label = model.assess(near).cluster();
      borders += label == model.assess(far).cluster() ? 0 : 1;
      for (int step = 0; step < 30; step++) {
        double[] middle = new double[columns];
        for (int j = 0; j < columns; j++) {
          middle[j] = (near[j] + far[j]) / 2;
        }
        int exact = model.assess(middle).cluster();
        assertEquals(exact, model.predict(middle));
        near = exact == label ? middle : near;
        far = exact == label ? far : middle;
      }
    }
    assertTrue(borders > 100 && model.cells() >= 32, borders + " borders of " + model);
  }
}
