package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.Stage;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.bridges.Fitter;
import dev.spectralbridges.engine.bridges.Labelling;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.graph.Spectrum;
import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.engine.ranking.Ranking;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.engine.sample.Sampler;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Drills;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.cells.Shares;
import org.jspecify.annotations.Nullable;

/** The default fit: sample, find neighbours, rank candidates, and distil the choice into cells. */
public final class DefaultFit {
  static final String NO_GROUPS =
      "The data show no clear groups, so all rows are one cluster. Try standardising columns of"
          + " unlike units, or leaving out columns that are only noise, or give k.";

  private final Session session;
  private final Search search;
  private Sample sample;
  private @Nullable NeighbourGraph graph;

  /** The choice without k, once it was made. */
  private @Nullable Choice open;

  /** What a fit found, and the fit itself for the {@link Extras}. */
  public record Result(Outcome outcome, Trust trust, DefaultFit fit) {}

  private DefaultFit(Session session, Sample sample) {
    this.session = session;
    this.sample = sample;
    search = new Search(session);
  }

  static DefaultFit start(Session session, Bounds bounds) {
    int k = bounds.fewest() > 1 ? bounds.fewest() : bounds.given();
    Solver.forOrder(k);
    Drills.before(session.matrix().rows(), session.matrix().columns(), session.workers());
    return new DefaultFit(session, Sampler.draw(session, k));
  }

  /** Draws a sample for the extras of cells that the bridges alone have made. */
  static DefaultFit beside(Session session) {
    Points points = session.features().points().withPositiveWeight();
    Sampler.requireMemory(points.count(), points.columns(), 0);
    return new DefaultFit(session, Sampler.of(points, 1, session));
  }

  /**
   * Fits the session's rows.
   *
   * @param noise whether rows may stay outside every cluster, so that a background is no group
   */
  public static Result fit(Session session, Bounds bounds, boolean noise) {
    DefaultFit fit = start(session, bounds);
    Choice choice = fit.choose(bounds, noise);
    if (noise && bounds.given() == 0 && choice.clusters() > 1) {
      Choice related = fit.withoutUnrelated(choice);
      choice = bounds.allow(related.clusters()) ? related : choice;
    }
    Distiller.Cells cells = fit.distil(choice);
    try (Track _ = session.monitor().track(cells.clusterOfCell().length).enter(Stage.LABELLING)) {
      Outcome outcome = fit.label(choice, cells);
      if (!noise && !choice.isCertain()) {
        Background.notices(choice, fit.graph(), cells, outcome).forEach(session.monitor()::notice);
      }
      return new Result(outcome, fit.trust(choice, bounds), fit);
    }
  }

  Sample sample() {
    return sample;
  }

  /** Returns the neighbours of a sample of at least two rows. */
  NeighbourGraph graph() {
    if (graph == null) {
      graph = search.neighbours(sample);
    }
    return graph;
  }

  private Choice clusters(int k) {
    return Search.onlyChoice(sample.count(), k).orElseGet(() -> search.clusters(graph(), k));
  }

  /** Returns the choice among all values of k. */
  Choice open() {
    if (open == null) {
      open = clusters(0);
    }
    return open;
  }

  Choice choose(Bounds bounds, boolean noise) {
    if (bounds.given() > 0) {
      return clusters(bounds.given());
    }
    Choice choice = open();
    Points all = session.features().points().withPositiveWeight();
    if (choice.isCertain() && Sampler.isTooSmall(sample, all, choice.clusters())) {
      // So many groups leave some without a row in the sample.
      Sampler.requireMemory(all.count(), all.columns(), choice.clusters());
      sample = Sampler.of(all, choice.clusters(), session);
      graph = null;
      open = null;
      choice = open();
    }
    choice = noise && choice.clusters() > 1 ? Background.dissolve(choice, graph()) : choice;
    return bounds.allow(choice.clusters()) ? choice : clusters(bestWithin(bounds, choice));
  }

  /** Only all the columns of the rows show which clusters are none, and cells lead to those. */
  private Choice withoutUnrelated(Choice choice) {
    Distiller.Cells cells = distil(choice);
    Outcome outcome = label(choice, cells);
    boolean[] unrelated = FamiliarFit.unrelated(outcome, session);
    boolean[] byLabel = new boolean[choice.clusters()];
    for (int cell = 0; cell < cells.clusterOfCell().length; cell++) {
      byLabel[cells.clusterOfCell()[cell]] = unrelated[outcome.table().cluster(cell)];
    }
    return Background.dissolve(choice, graph(), row -> byLabel[choice.labels()[row]]);
  }

  private int bestWithin(Bounds bounds, Choice choice) {
    int nearest = Math.clamp(choice.clusters(), bounds.fewest(), bounds.most());
    Ranking ranking = choice.ranking();
    int offset = choice.offset();
    return ranking == null || choice.clusters() == 1
        ? nearest
        : ranking.leaders().stream()
            .mapToInt(leader -> leader.clusters() + offset)
            .filter(bounds::allow)
            .findFirst()
            .orElse(nearest);
  }

  private Distiller.Cells distil(Choice choice) {
    double[] doubts =
        choice.isCertain() ? new double[sample.count()] : graph().doubts(choice.labels());
    try (Track _ = session.monitor().track(0).enter(Stage.DISTILLING, 0.1)) {
      return Distiller.distil(sample, choice, doubts, session.random().split(), session.workers());
    }
  }

  private Outcome label(Choice choice, Distiller.Cells cells) {
    Workers workers = session.workers();
    Shares shares =
        choice.isCertain()
            ? CellShares.certain(cells, choice.clusters())
            : CellShares.of(cells, choice, graph().graph());
    Points points = session.features().points();
    Tessellation all = Tessellation.of(points, cells.tessellation().centres(), workers);
    Spectrum spectrum =
        Spectrum.onDemand(
            sample.points, cells.tessellation(), choice.clusters(), BridgesOptions.DEFAULT_SCALE);
    return Labelling.outcome(
        session, all, CellSurvey.of(points, all, workers), cells.clusterOfCell(), shares, spectrum);
  }

  private Trust trust(Choice choice, Bounds bounds) {
    Monitor monitor = session.monitor();
    int k = choice.clusters();
    if (bounds.given() == 0) {
      monitor.notice(k == 1 ? NO_GROUPS : Fitter.choiceNotice(k));
    }
    if (choice.isCertain()) {
      return new Trust(
          1, k == 1 && bounds.given() == 0 && sample.count() > 1 ? 0 : 1, choice.reason());
    }
    Trust trust = Trust.of(choice, graph(), session.random().split(), session.workers());
    trust.notice(k).ifPresent(monitor::notice);
    return trust;
  }
}
