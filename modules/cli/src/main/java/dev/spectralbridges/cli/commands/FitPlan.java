package dev.spectralbridges.cli.commands;

import dev.spectralbridges.CellSelection;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.cli.fit.Findings;
import dev.spectralbridges.cli.fit.FitOptions;
import dev.spectralbridges.cli.fit.Method;
import dev.spectralbridges.cli.fit.Ranker;
import dev.spectralbridges.cli.fit.Request;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.methods.CentresOption;
import dev.spectralbridges.cli.methods.Methods;
import dev.spectralbridges.cli.methods.SelectionOptions;
import dev.spectralbridges.cli.options.Invocation;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Progress;
import dev.spectralbridges.cli.ranking.RankingTable;
import dev.spectralbridges.validation.Extension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How {@code cluster} comes to its fit: directly, after ranking k, by selection, on given centres,
 * or actively.
 */
final class FitPlan {
  /** A fit, with the selection that chose it and what the user should hear of the way there. */
  record Done(Findings<?> findings, Optional<CellSelection> selection, List<String> notices) {}

  /** Active clustering needs about as many seeds as there are clusters. */
  private static final int SEEDS_WITHOUT_K = 10;

  private final Value<Integer> clusters;
  private final Invocation invocation;
  private final Methods methods;
  private final FitOptions fitOptions;
  private final SelectionOptions selectionOptions;
  private final CentresOption centresOption;
  private final Value<Boolean> active;

  FitPlan(Options options, Value<Integer> clusters) {
    this.clusters = clusters;
    invocation = new Invocation(options.spec());
    methods = new Methods();
    fitOptions = new FitOptions(options, methods.all());
    selectionOptions = new SelectionOptions(options, methods);
    centresOption = new CentresOption(options, methods);
    active =
        options.flag(
            "--active", "Fit on a few well-chosen rows, and label the rest by the nearest.");
  }

  FitOptions options() {
    return fitOptions;
  }

  Optional<Path> previousFile() {
    return methods.bridgeOptions().previousFile();
  }

  Optional<Path> centresFile() {
    return centresOption.file();
  }

  /** Refuses bad options and combinations, before the input is read. */
  void check(Value<Path> modelFile, Progress progress) {
    clusterer(ranksFirst() ? Optional.of(2) : clusters.given(), progress);
    selectionOptions.check(clusters.given());
    centresOption.check(invocation);
    boolean precomputed = fitOptions.common().isPrecomputed();
    modelFile.needs(!precomputed, "coordinates; precomputed distances cannot label new rows");
    for (String option : invocation.options()) {
      if (active.get()
          && (precomputed
              || List.of(
                      "--model",
                      "--soft",
                      "--weights",
                      "--select-cells",
                      "--centres",
                      "--save-centres",
                      "--save-affinities",
                      "--save-eigenvalues",
                      "--noise",
                      "--levels",
                      "--previous")
                  .contains(option))) {
        throw new IllegalArgumentException(
            "--active does not go with " + (precomputed ? "precomputed distances" : option));
      }
    }
  }

  Input read(InputOptions input, Console console) {
    return fitOptions.read(input, !ranksFirst() && !active.get(), console);
  }

  Done fit(Input input, Progress progress) {
    Optional<Integer> k = clusters.given();
    List<String> notices = new ArrayList<>();
    if (ranksFirst()) {
      RankingTable ranking =
          new Ranker(fitOptions, Optional.empty(), Optional.empty()).rank(input, progress);
      k = Optional.of(ranking.bestFirst().getFirst());
      notices.add(
          "No number of clusters was given; using k = %d, which ranks first by the %s."
              .formatted(k.get(), Options.word(ranking.leading())));
    }
    Request request = new Request(fitOptions, k, true, progress);
    Optional<CellSelection> selection = selectionOptions.select(request, input);
    Findings<?> findings;
    if (selection.isPresent()) {
      findings = selectionOptions.findings(selection.get());
    } else if (centresFile().isPresent()) {
      findings = centresOption.fit(request, input, notices);
    } else if (active.get()) {
      findings = new Findings<>(clusterer(k, progress).fit(input.points()), null);
    } else {
      findings = fitOptions.method().run(request, input);
    }
    return new Done(findings, selection, notices);
  }

  private boolean ranksFirst() {
    return fitOptions.method() instanceof Method.Ranked method
        && !method.choosesK()
        && clusters.given().isEmpty();
  }

  private Clusterer clusterer(Optional<Integer> k, Progress progress) {
    if (!active.get()) {
      return fitOptions.method().clusterer(new Request(fitOptions, k, true, progress));
    }
    Clusterer onSample = fitOptions.method().clusterer(new Request(fitOptions, k, false));
    return fitOptions
        .validator()
        .progress(progress)
        .build()
        .active(k.orElse(SEEDS_WITHOUT_K), onSample, Extension.NEAREST_ROW);
  }
}
