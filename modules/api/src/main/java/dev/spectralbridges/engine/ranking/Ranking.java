package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scored candidates, and the one that the well-scored agree with most. That, and not the best
 * score, makes the answer steady.
 */
public final class Ranking {
  public static final int FEWEST_ROWS = 3;

  /** A survey whose voters agree this well with its choice needs no further candidates. */
  private static final double UNITED = 0.99;

  /** The index hardly notices a cluster of a few strays, so the logarithm of k counts this much. */
  private static final double MISCOUNT = 0.15;

  /** For the doubt about an answer, more candidates count, and their scores count for less. */
  private static final int DOUBTERS = 48;

  private static final double DOUBT = 2;

  private final Pool pool;

  /** Null if k was given. */
  private final @Nullable Scores survey;

  /** The candidates of all methods for one k; null if the survey left no doubt. */
  private final @Nullable Scores finals;

  private final Candidate best;
  private final double chanceOfGroups;

  /**
   * Ranks the partitions into k clusters. If k is 0, a survey of all values chooses it first, and
   * its voters keep half of the weight.
   */
  public Ranking(Pool pool, int k, int islands, Workers workers) {
    this.pool = pool;
    if (k > 0) {
      survey = null;
      finals = new Scores(pool, pool.thoroughly(k), Forest.GIVEN_K, workers);
      chanceOfGroups = finals.chanceOfGroups();
      best = mostSupported(finals.voters(), finals.votes);
      return;
    }
    survey = new Scores(pool, pool.survey(islands), Forest.ANY_K, workers);
    chanceOfGroups = survey.chanceOfGroups();
    Candidate first = mostSupported(survey.voters(), survey.votes);
    boolean isSettled =
        !hasGroups()
            || first.clusters() == islands
            || Scores.supports(List.of(first), survey.votes)[0] > UNITED
            || pool.budget.forbidsMore();
    finals =
        isSettled
            ? null
            : new Scores(pool, pool.thoroughly(first.clusters()), Forest.GIVEN_K, workers);
    best =
        finals == null
            ? first
            : mostSupported(
                Stream.concat(Stream.of(first), finals.voters().stream()).toList(), votes());
  }

  private static Candidate mostSupported(List<Candidate> some, List<Vote> votes) {
    double[] supports = Scores.supports(some, votes);
    for (Vote vote : votes) {
      for (int at = 0; at < supports.length; at++) {
        supports[at] -=
            vote.weight()
                * MISCOUNT
                * Math.abs(StrictMath.log((double) vote.clusters() / some.get(at).clusters()));
      }
    }
    return some.get(OrderStatistics.argmax(supports));
  }

  public Candidate best() {
    return best;
  }

  /** Returns the well-scored candidates. Their weights add up to 1. */
  public List<Vote> votes() {
    return pooled(scores -> scores.votes);
  }

  /** Returns more candidates than {@link #votes}, with more even weights. */
  private List<Vote> doubts() {
    return pooled(scores -> scores.votes(DOUBTERS, DOUBT));
  }

  private List<Vote> pooled(Function<Scores, List<Vote>> votes) {
    Stream<Vote> all =
        Stream.of(survey, finals).filter(Objects::nonNull).map(votes).flatMap(List::stream);
    return (survey == null || finals == null ? all : all.map(Vote::halved)).toList();
  }

  /**
   * Returns the mean adjusted Rand index of the {@link #doubts} with the best candidate, where it
   * counts as 0 if the rows have no groups.
   */
  public double agreement() {
    return chanceOfGroups * Math.clamp(Scores.supports(List.of(best), doubts())[0], 0, 1);
  }

  public boolean hasGroups() {
    return chanceOfGroups >= 0.5;
  }

  /** Returns the chance that the rows have any groups. */
  public double chanceOfGroups() {
    return chanceOfGroups;
  }

  private Stream<Candidate> surveyed() {
    return survey == null ? Stream.empty() : survey.candidates.stream();
  }

  /** Returns the survey's best candidate of each k. Those that most methods made come first. */
  public List<Candidate> leaders() {
    Map<Integer, Candidate> leaders = new LinkedHashMap<>();
    surveyed()
        .sorted(Comparator.comparing(candidate -> !candidate.isCommon()))
        .forEach(candidate -> leaders.putIfAbsent(candidate.clusters(), candidate));
    return List.copyOf(leaders.values());
  }

  /** Returns the highest mean agreement with the voters of any partition into k clusters. */
  public double support(int k) {
    List<Candidate> tried = surveyed().filter(candidate -> candidate.clusters() == k).toList();
    boolean possible = k > 1 && k < pool.graph.sample().count();
    return Arrays.stream(
            Scores.supports(tried.isEmpty() && possible ? pool.quickly(k) : tried, votes()))
        .max()
        .orElse(0);
  }

  /** Returns another k that is nearly as good, or 0. */
  public int rival() {
    return survey == null ? 0 : survey.rivalOf(best.clusters());
  }
}
