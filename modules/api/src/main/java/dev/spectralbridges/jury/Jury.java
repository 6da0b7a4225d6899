package dev.spectralbridges.jury;

import dev.spectralbridges.Stage;
import dev.spectralbridges.bridges.BridgesOptions;
import dev.spectralbridges.bridges.Fitter;
import dev.spectralbridges.bridges.Outcome;
import dev.spectralbridges.consensus.Partitions;
import dev.spectralbridges.consensus.Votes;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.evidence.Docket;
import dev.spectralbridges.evidence.Evidence;
import dev.spectralbridges.evidence.Islands;
import dev.spectralbridges.evidence.Reduction;
import dev.spectralbridges.features.Features;
import dev.spectralbridges.fitting.Monitor.Track;
import dev.spectralbridges.fitting.Session;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The default fit: reduce, look for islands, hear the jurors of few or of many columns, distil. */
public final class Jury {
  /** Wide rows are shortened to this many values, or to a few more than k, up to the widest. */
  public static final int WIDTH = 64;

  private static final int WIDEST = 256;

  /** Small islands and lone rows are set aside at most this often, each time at a finer scale. */
  private static final int ROUNDS = 3;

  /** Without k, shortening must keep this many distinct rows apart. */
  private static final int ASSUMED_CLUSTERS = 256;

  private final Session session;
  private final Workers workers;
  private final SplittableRandom random;

  /**
   * What the jury found.
   *
   * @param evidence null if k left no choice
   */
  public record Judgement(Outcome outcome, Trust trust, @Nullable Evidence evidence) {}

  private Jury(Session session) {
    this.session = session;
    workers = session.workers();
    random = session.random();
  }

  /** Fits the session's rows, and chooses k if the options lack it. */
  public static Judgement fit(Session session, BridgesOptions options, boolean noise) {
    Solver.active();
    Jury jury = new Jury(session);
    return options.clusters() > 0 ? jury.judge(options.clusters()) : jury.countAndJudge(noise);
  }

  /** Returns the choice of k that a fit of this session would make. */
  static ChoiceOfK choose(Session session, boolean noise, double part) {
    Jury jury = new Jury(session);
    return new ChoiceOfK(session, jury.gather(jury.reduce(2, ASSUMED_CLUSTERS), part), noise);
  }

  private Judgement judge(int k) {
    Docket docket = reduce(k, k);
    if (k == 1 || k == docket.count()) {
      return withoutChoice(docket, k);
    }
    Evidence evidence = gather(docket, 0.25);
    return enact(evidence, rule(evidence, k, ROUNDS), k, trust -> trust.notice(k));
  }

  private Judgement countAndJudge(boolean noise) {
    ChoiceOfK choice = choose(session, noise, 0.25);
    Evidence evidence = choice.evidence();
    Docket docket = evidence.docket();
    int k = choice.clusters();
    session.monitor().notice(Fitter.choiceNotice(k));
    Reduction.requireMemory(docket.count(), docket.columns(), k);
    return k == docket.count()
        ? withoutChoice(docket, k)
        : enact(
            evidence,
            choice.settle(clusters -> rule(evidence, clusters, ROUNDS)),
            k,
            choice::warning);
  }

  private Judgement enact(
      Evidence evidence, Ruling ruling, int k, Function<Trust, Optional<String>> warning) {
    Docket docket = evidence.docket();
    Distiller.Cells cells = distil(docket, ruling, evidence.doubts(ruling.labels()), k);
    try (Track _ = session.monitor().track(cells.clusterOfCell().length).enter(Stage.LABELLING)) {
      Trust trust = new Trust(1, 1, ruling.reason());
      Votes votes = Votes.unanimous(cells.clusterOfCell(), k);
      if (!ruling.beyondDoubt()) {
        Partitions partitions = ruling.partitions(docket, k, workers);
        trust = Trust.of(ruling, partitions, evidence, k, random, workers);
        votes = Enactment.votes(evidence, ruling, partitions, cells, k, workers);
      }
      warning.apply(trust).ifPresent(session.monitor()::notice);
      return new Judgement(
          Enactment.of(session, docket, cells, votes, ruling.beyondDoubt()), trust, evidence);
    }
  }

  /**
   * Draws the docket for at least k clusters, and keeps so many of the first distinct rows apart.
   */
  private Docket reduce(int k, int apart) {
    Features features = session.features();
    try (Track _ = session.monitor().track(0).enter(Stage.PREPROCESSING, 0.1)) {
      Points present = features.points().withPositiveWeight();
      int[] distinct = present.firstDistinct(apart, workers);
      Checks.enoughDistinct(k, distinct.length);
      int width = Math.clamp(Panels.roundUp(k + 8, 16), WIDTH, WIDEST);
      Reduction.requireMemory(present.count(), Math.min(width, present.columns()), k);
      features.shorten(width, present.select(distinct), random);
      return Reduction.of(features.points().withPositiveWeight(), k, random, workers);
    }
  }

  private Evidence gather(Docket docket, double part) {
    try (Track _ = session.monitor().track(0).enter(Stage.NEIGHBOURS, part)) {
      return Evidence.gather(docket, random, workers);
    }
  }

  /** Returns k clusters, each with a row. */
  private Ruling rule(Evidence evidence, int k, int rounds) {
    Islands islands = new Islands(evidence, k);
    if (islands.count() == k) {
      session.monitor().advance(Stage.CLUSTERING, 0.5);
      return Ruling.certain(
          islands.labels(), "Empty space decided: it parts the clusters beyond doubt.");
    }
    Ruling ruling =
        narrowDown(evidence, islands, k, rounds)
            .orElseGet(
                () ->
                    evidence.isWide()
                        ? new ManyColumns(session, evidence, k, 0.5, random).rule()
                        : new FewColumns(session, evidence, k, 0.5, random).rule());
    return ruling.with(islands.respect(ruling.labels()));
  }

  /**
   * Spares the jurors what would mislead them: far strays, small islands, and islands of unlike
   * size.
   */
  private Optional<Ruling> narrowDown(Evidence evidence, Islands islands, int k, int rounds) {
    if (rounds == 0) {
      return Optional.empty();
    }
    Islands.Contest contest = islands.contest();
    if (contest.rows().length < evidence.docket().count()) {
      return Optional.of(ruleOnRest(evidence, contest, rounds - 1));
    }
    return islands.count() == 1 || islands.count() > k
        ? Optional.empty()
        : evidence
            .docket()
            .levelled(islands.labels(), islands.count(), workers)
            .map(levelled -> rule(gather(levelled, 0), k, 0));
  }

  /** Hears the jurors without the small islands and the lone rows, and then puts those back. */
  private Ruling ruleOnRest(Evidence evidence, Islands.Contest contest, int rounds) {
    int[] rows = contest.rows();
    int k = contest.clusters();
    Ruling ofRest =
        k == rows.length
            ? onlyChoice(rows.length, k)
            : rule(gather(evidence.docket().select(rows), 0), k, rounds);
    return ofRest.map(
        labelsOfRest -> {
          int[] labels = contest.settled().clone();
          for (int at = 0; at < rows.length; at++) {
            labels[rows[at]] = labelsOfRest[at];
          }
          evidence.tree().spread(labels);
          return labels;
        });
  }

  private static Ruling onlyChoice(int rows, int k) {
    return Ruling.certain(
        IntStream.range(0, rows).map(row -> k == 1 ? 0 : row).toArray(),
        k == 1
            ? "One cluster was asked for, so it holds every row."
            : "There are only as many distinct rows as clusters, so each is one.");
  }

  private Judgement withoutChoice(Docket docket, int k) {
    Ruling ruling = onlyChoice(docket.count(), k);
    session.monitor().advance(Stage.CLUSTERING, 0.75);
    Distiller.Cells cells = distil(docket, ruling, new double[docket.count()], k);
    try (Track _ = session.monitor().track(cells.clusterOfCell().length).enter(Stage.LABELLING)) {
      Outcome outcome =
          Enactment.of(session, docket, cells, Votes.unanimous(cells.clusterOfCell(), k), true);
      return new Judgement(outcome, new Trust(1, 1, ruling.reason()), null);
    }
  }

  private Distiller.Cells distil(Docket docket, Ruling ruling, double[] doubts, int k) {
    try (Track _ = session.monitor().track(0).enter(Stage.DISTILLING, 0.1)) {
      return Distiller.distil(docket, ruling, doubts, k, random, workers);
    }
  }
}
