package dev.spectralbridges.compatibility;

import static java.util.stream.Collectors.toMap;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.GaussianMixtureModel;
import dev.spectralbridges.methods.LaplacianKModesModel;
import dev.spectralbridges.serving.Drift;
import dev.spectralbridges.serving.Predictor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one model says about itself and about probe points, through each of its accessors. */
final class Answers {
  /** Processors round the float sums of preprocessing differently. */
  private static final double TOLERANCE = 1e-4;

  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  private final String name;
  private final double[][] probes;
  private final List<String> facts = new ArrayList<>();

  private Answers(String name, double[][] probes) {
    this.name = name;
    this.probes = probes;
  }

  static List<String> of(String name, ClusterModel model, double[][] probes) {
    Answers answers = new Answers(name, probes);
    answers.ask(model);
    return answers.facts;
  }

  private void ask(ClusterModel model) {
    add("clusters", model.clusters());
    add("columns", model.columns());
    add("columnNames", model.columnNames());
    add("columnMeans", Arrays.toString(model.columnMeans()));
    add("columnMedians", Arrays.toString(model.columnMedians()));
    add("settings", model.settings());
    each("predict", model::predict);
    each("predict floats", probe -> model.predict(Samples.narrow(probe)));
    try (Matrix points = name.contains("sparse") ? Samples.sparse(probes) : Matrix.copyOf(probes)) {
      add("predict matrix", Arrays.toString(model.predict(points)));
    }
    if (model instanceof BridgeModel bridges) {
      add("cells", bridges.cells());
      each("confidence", probe -> bridges.assess(probe).confidence());
      each("softAssignment", probe -> bridges.assess(probe).softAssignment());
      each("remoteness", probe -> bridges.assess(probe).remoteness());
      each("isRemote", probe -> bridges.assess(probe).isRemote());
      add("marksNoise", bridges.marksNoise());
      add("levels", bridges.levels());
      IntStream.range(0, bridges.levels())
          .forEach(level -> each("level " + level, probe -> bridges.assess(probe).cluster(level)));
    } else if (model instanceof GaussianMixtureModel mixture) {
      each("probabilities", probe -> Samples.narrow(mixture.probabilities(probe)));
      each("logDensity", probe -> (float) mixture.logDensity(probe));
    } else if (model instanceof LaplacianKModesModel modes) {
      each("probabilities", probe -> Samples.narrow(modes.probabilities(probe)));
      each("logDensities", probe -> Samples.narrow(modes.logDensities(probe)));
    }
    if (!name.startsWith("kmodes") && !name.startsWith("meanshift")) {
      askServed(model);
    }
  }

  private void askServed(ClusterModel model) {
    Predictor predictor;
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      model.save(bytes);
      predictor = Predictor.load(bytes.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    add("served categories", predictor.categories());
    each("served predict", predictor::predict);
    each("served confidence", probe -> predictor.assess(probe).confidence());
    if (model instanceof BridgeModel) {
      add("trainingShares", Arrays.toString(new Drift(predictor).read().trainingShares()));
    }
  }

  private void each(String question, Function<double[], Object> answer) {
    add(question, Arrays.deepToString(Stream.of(probes).map(answer).toArray()));
  }

  private void add(String question, Object answer) {
    facts.add(Facts.of(name + " " + question, answer));
  }

  /** Every released answer must come again: decimals within the tolerance, and all else exactly. */
  static List<String> breaks(List<String> released, List<String> today) {
    Map<String, String> answers = today.stream().collect(toMap(Facts::subject, Facts::statement));
    List<String> breaks = new ArrayList<>();
    for (String fact : released) {
      String answer = answers.getOrDefault(Facts.subject(fact), "missing");
      if (!agree(Facts.statement(fact), answer)) {
        breaks.add(fact + " is now " + answer);
      }
    }
    return breaks;
  }

  private static boolean agree(String before, String after) {
    double[] a = decimals(before);
    double[] b = decimals(after);
    return DECIMAL.matcher(before).replaceAll("#").equals(DECIMAL.matcher(after).replaceAll("#"))
        && IntStream.range(0, a.length)
            .allMatch(i -> Math.abs(a[i] - b[i]) <= TOLERANCE * Math.max(1, Math.abs(a[i])));
  }

  private static double[] decimals(String text) {
    return DECIMAL
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
