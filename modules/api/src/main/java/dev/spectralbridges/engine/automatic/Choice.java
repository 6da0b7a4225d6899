package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.ranking.Ballot;
import dev.spectralbridges.engine.ranking.Ranking;
import dev.spectralbridges.engine.ranking.Vote;
import dev.spectralbridges.engine.sample.StandIn;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The clusters of a sample's rows, and how they came about.
 *
 * @param isCertain whether no candidate was weighed for them
 * @param ranking null if none was needed
 * @param lift turns a partition of the ranked rows into one of the sample's
 * @param nearCopies each row's group of near copies; empty if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
record Choice(
    int[] labels,
    boolean isCertain,
    String reason,
    @Nullable Ranking ranking,
    UnaryOperator<int[]> lift,
    int[] nearCopies) {

  static Choice certain(int[] labels, String reason) {
    return new Choice(labels, true, reason, null, UnaryOperator.identity(), new int[0]);
  }

  /** Takes the best candidate, with each row where most of the voters put it. */
  static Choice of(Ranking ranking) {
    Candidate best = ranking.best();
    return new Choice(
        new Ballot(ranking.votes(), best.labels(), best.clusters()).winners(),
        false,
        "The ranking decided: the best candidates agree most with " + best.firstMaker().words + ".",
        ranking,
        UnaryOperator.identity(),
        new int[0]);
  }

  int clusters() {
    return Arrays.stream(labels).max().orElseThrow() + 1;
  }

  /** Returns the same choice for the rows that these stand in for. */
  Choice lifted(StandIn rows) {
    return new Choice(
        rows.lift().apply(labels),
        isCertain,
        reason,
        ranking,
        ranked -> rows.lift().apply(lift.apply(ranked)),
        nearCopies);
  }

  Choice with(int[] newLabels, int[] newNearCopies) {
    return new Choice(newLabels, isCertain, reason, ranking, lift, newNearCopies);
  }

  /** Returns a choice beyond doubt, which keeps the ranking for the levels. */
  Choice settled(int[] newLabels, String newReason) {
    return new Choice(newLabels, true, newReason, ranking, lift, nearCopies);
  }

  /** Returns the well-scored candidates. */
  List<Vote> votes() {
    return ranking == null
        ? List.of()
        : ranking.votes().stream().map(vote -> vote.with(lift.apply(vote.labels()))).toList();
  }

  double agreement() {
    return ranking == null ? 1 : ranking.agreement();
  }

  /** Returns how many more clusters the sample has than the ranked rows. */
  int offset() {
    return ranking == null
        ? 0
        : Arrays.stream(lift.apply(ranking.best().labels())).max().orElseThrow()
            + 1
            - ranking.best().clusters();
  }

  /** Returns another k that is nearly as good, or 0. */
  int rival() {
    int rival =
        ranking == null || isCertain || ranking.rival() == 0 ? 0 : ranking.rival() + offset();
    return rival == clusters() ? 0 : rival;
  }

  /** Returns how well the best partition into k clusters agrees with the voters, from 0 to 1. */
  double support(int k) {
    return ranking == null ? 0 : Math.max(0, ranking.support(k - offset()));
  }
}
