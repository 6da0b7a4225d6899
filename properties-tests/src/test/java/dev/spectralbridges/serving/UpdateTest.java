package dev.spectralbridges.serving;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ModelUpdate;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Updater;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateTest {
  private static final Updater UPDATER = Updater.builder().build();

  private static BridgeModel fit(double[][] rows) {
    return Samples.fit(SpectralBridges.builder(), rows).model();
  }

  private static int label(BridgeModel model, Topics topics, int topic) {
    int[] labels = model.predict(topics.rows(topic, topic + 1, 21, 77));
    Arrays.sort(labels);
    assertEquals(labels[1], labels[19], "the topic is split");
    return labels[10];
  }

  @ParameterizedTest
  @CsvSource({"2,0.03,false", "2,0.03,true", "16,0.3,false", "384,1,false", "384,1,true"})
  void newTopicsGetNewNumbersAndTheOldKeepTheirs(int columns, double noise, boolean extras) {
    Topics topics = new Topics(columns, noise);
    BridgeModel model =
        Samples.fit(
                SpectralBridges.builder().noise(extras).levels(extras), topics.rows(0, 4, 300, 1))
            .model();
    ModelUpdate update = UPDATER.update(model, topics.rows(0, 6, 100, 2));
    assertEquals(List.of(4, 5), update.appeared());
    assertEquals(
        Set.of(4, 5), Set.of(label(update.model(), topics, 4), label(update.model(), topics, 5)));
    atLeast(
        0.97,
        Topics.share(
            topics.rows(0, 4, 100, 3), row -> model.predict(row) == update.model().predict(row)));
    atLeast(
        0.8,
        Topics.share(
            topics.rows(4, 6, 100, 3), row -> update.model().assess(row).novelty() < 0.95));
    assertEquals(model.levels(), update.model().levels());
  }

  @ParameterizedTest
  @CsvSource({"2,0.03", "384,1"})
  void familiarRowsAndStraysFoundNoCluster(int columns, double noise) {
    Topics topics = new Topics(columns, noise);
    ModelUpdate update =
        UPDATER.update(
            fit(topics.rows(0, 4, 300, 1)),
            Topics.joined(topics.rows(0, 4, 300, 2), topics.rows(4, columns == 2 ? 10 : 64, 1, 2)));
    assertEquals("ModelUpdate[appeared=[], grew=[], faded=[], vanished=[]]", update.toString());
  }

  @Test
  void aClusterWithoutRowsFadesAndIsForgottenAsFastAsAsked() {
    Topics topics = new Topics(8, 0.1);
    BridgeModel model = fit(topics.rows(0, 3, 200, 1));
    double[][] rows = topics.rows(0, 2, 300, 2);
    List<Integer> third = List.of(label(model, topics, 2));
    ModelUpdate kept =
        Updater.builder().halfLife(Double.POSITIVE_INFINITY).build().update(model, rows);
    assertEquals(third, kept.faded());
    assertEquals(List.of(), kept.vanished());
    assertEquals(third, Updater.builder().halfLife(20).build().update(model, rows).vanished());
    refusal("halfLife", () -> Updater.builder().halfLife(0).build());
  }

  @Test
  void fiftyUpdatesFollowADriftingStreamInBoundedRoom() throws IOException {
    Topics topics = new Topics(16, 0.25);
    BridgeModel model = fit(topics.rows(0, 5, 100, 0));
    int halfway = 0;
    for (int week = 1; week <= 50; week++) {
      model = UPDATER.update(model, drifted(topics, week, week)).model();
      halfway = week == 25 ? ModelAssertions.bytes(model).length : halfway;
    }
    atLeast(
        0.95,
        Samples.ari(
            IntStream.range(0, 500).map(row -> row / 100).toArray(),
            model.predict(drifted(topics, 50, 99))));
    atLeast(ModelAssertions.bytes(model).length, 1.5 * halfway);
  }

  /** Every topic moves, and every tenth week one gives way to another. */
  private static double[][] drifted(Topics topics, int week, long seed) {
    return Samples.map(
        topics.rows(week / 10, week / 10 + 5, 100, seed), value -> value + 0.005 * week);
  }

  @Test
  void theThreadsChangeNoByte() throws IOException {
    Topics topics = new Topics(200, 1);
    BridgeModel model = fit(topics.rows(0, 4, 100, 1));
    double[][] rows = topics.rows(2, 7, 100, 2);
    assertArrayEquals(
        ModelAssertions.bytes(Updater.builder().threads(1).build().update(model, rows).model()),
        ModelAssertions.bytes(Updater.builder().threads(3).build().update(model, rows).model()));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,40", "15,1", "15,15"})
  void fewRowsOnEitherSideDoNoHarm(int old, int fresh) {
    Topics topics = new Topics(4, 0.02);
    BridgeModel model = Samples.fit(Samples.clusters(2), topics.rows(0, 2, 3 * old, 1)).model();
    BridgeModel updated = UPDATER.update(model, topics.rows(0, 1, fresh, 2)).model();
    assertEquals(label(model, topics, 1), label(updated, topics, 1));
    assertNotEquals(label(updated, topics, 0), label(updated, topics, 1));
  }

  @Test
  void correctionsAndNamesLastThroughUpdatesAndRefits() throws IOException {
    Topics topics = new Topics(100, 0.7);
    BridgeModel model = fit(topics.rows(0, 4, 150, 1));
    int kept = label(model, topics, 3);
    int other = label(model, topics, 1);
    BridgeModel edited = model.merge(kept, label(model, topics, 0)).withName(kept, "refunds, late");
    double[][] later = topics.rows(0, 5, 150, 2);
    for (BridgeModel each :
        List.of(
            edited,
            UPDATER.update(edited, later).model(),
            Samples.fit(SpectralBridges.builder().previous(edited), later).model())) {
      assertEquals(
          List.of(kept, other, kept),
          Stream.of(0, 1, 3).map(topic -> label(each, topics, topic)).toList());
      assertEquals(Optional.of("refunds, late"), Topics.served(each).assess(later[0]).name());
      assertEquals(Map.of(kept, "refunds, late"), each.names());
    }
    BridgeModel parted = edited.split(kept);
    assertEquals(Set.of(kept, 4), Set.of(label(parted, topics, 0), label(parted, topics, 3)));
    assertEquals(Map.of(), model.names());
  }

  @Test
  void aSplitFindsTheGroupsOfAClusterAndLastsThroughARefit() {
    Topics topics = new Topics(6, 0.05);
    double[][] rows = topics.rows(0, 3, 300, 1);
    BridgeModel split = Samples.fit(Samples.clusters(2), rows).model();
    int[] before =
        IntStream.range(0, 3).map(topic -> split.predict(rows[300 * topic])).sorted().toArray();
    BridgeModel parted = split.split(before[1]);
    BridgeModel refit =
        Samples.fit(Samples.clusters(2).previous(parted), topics.rows(0, 3, 300, 2)).model();
    assertEquals(
        3, IntStream.range(0, 3).map(topic -> label(parted, topics, topic)).distinct().count());
    assertArrayEquals(parted.predict(rows), refit.predict(rows));
    refusal("no cluster 7", () -> parted.split(7));
    refusal("different clusters", () -> parted.merge(1, 1));
  }
}
