package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.bridges.Suggester;
import dev.spectralbridges.engine.fitting.Session;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The values of k in the order of the ranking. The score is 1 for the one that a fit takes. For any
 * other, it is how well its best candidate agrees with the well-scored ones.
 *
 * @param notices what a user should know of the ranking
 */
public record Suggestions(List<Suggester.Evidence> bestFirst, List<String> notices) {
  /** For more clusters the tessellations would take minutes, and their evidence is given as 0. */
  private static final int MOST_MEASURED = 1000;

  /**
   * Ranks the values of k from 2 up to a limit.
   *
   * @param open whether to add the first, and any that nearly ties, beyond the limit
   */
  public static Suggestions rank(
      Session session,
      BridgesOptions options,
      Bounds bounds,
      boolean noise,
      int most,
      boolean open) {
    DefaultFit fit = DefaultFit.start(session, bounds);
    Choice choice = fit.choose(bounds, noise);
    int first = choice.clusters();
    int rival = choice.rival();
    List<String> notices = new ArrayList<>();
    if (first == 1) {
      notices.add(DefaultFit.NO_GROUPS);
    }
    if (rival > 0) {
      notices.add("There is a near tie between k = %d and k = %d.".formatted(first, rival));
    }
    if (first > most && !open) {
      notices.add(
          "A fit without k takes k = %d, which is above the largest k to rank.".formatted(first));
    }
    List<Suggester.Evidence> measured =
        new ArrayList<>(
            fit.sample().count() > 1 ? Suggester.rank(session, options, most, 0.2) : List.of());
    for (int k : new int[] {first, rival}) {
      boolean isWanted = open ? k > 0 : k > 1 && k <= most;
      if ((isWanted || measured.isEmpty())
          && measured.stream().noneMatch(each -> each.clusters() == k)) {
        measured.add(
            k == 1 || k > MOST_MEASURED
                ? new Suggester.Evidence(k, 0, k == 1 ? 1 : 0, 0)
                : Suggester.measure(session, options, k));
      }
    }
    measured.removeIf(each -> !bounds.allow(each.clusters()));
    Checks.option(
        !measured.isEmpty(), "the largest k", most, "at least minClusters, " + bounds.fewest());
    return new Suggestions(
        measured.stream()
            .map(
                each ->
                    new Suggester.Evidence(
                        each.clusters(),
                        each.clusters() == first
                            ? 1
                            : Math.min(0.999, fit.open().support(each.clusters())),
                        each.agreement(),
                        each.eigengap()))
            .sorted(Comparator.comparingDouble(each -> -each.score()))
            .toList(),
        notices);
  }
}
