package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.bridges.Algorithm.Cuts;
import dev.spectralbridges.engine.bridges.Algorithm.Run;
import dev.spectralbridges.engine.consensus.Votes;
import dev.spectralbridges.engine.fitting.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The paper's choice of a number of cells: the highest mean eigengap, and then the best run. */
public record CellTrials(List<Trial> trials, Outcome outcome) {
  /** The eigengaps of the runs with one number of cells. */
  public record Trial(int cells, double mean, double best) {}

  public static CellTrials run(
      Session session, BridgesOptions options, int runs, int[] candidates) {
    int k = options.clusters();
    Rows rows = LocalRows.of(session, session.random());
    int[] counts =
        Arrays.stream(candidates)
            .map(m -> CellCounts.plan(rows, k, k, m, 1, session.monitor())[0])
            .toArray();
    Workshop workshop = Workshop.open(session, rows, counts, Cuts.into(k));
    double work = runs * Arrays.stream(counts).asDoubleStream().sum();
    List<Trial> trials = new ArrayList<>();
    Run winner = null;
    double highestMean = -1;
    for (int cells : counts) {
      Run best = null;
      double highest = -1;
      double mean = 0;
      for (int made = 0; made < runs; made++) {
        Run run =
            workshop.run(
                Recipe.paper(options, cells, session.random().split()), 0.95 * cells / work);
        double gap = run.embedding().eigengap(k);
        mean += gap / runs;
        if (gap > highest) {
          highest = gap;
          best = run;
        }
      }
      trials.add(new Trial(cells, mean, highest));
      if (mean > highestMean) {
        highestMean = mean;
        winner = best;
      }
    }
    Run chosen = Objects.requireNonNull(winner);
    Votes votes = Votes.unanimous(chosen.clusterOfCell()[k], k);
    return new CellTrials(trials, Labelling.finish(workshop, chosen, votes));
  }
}
