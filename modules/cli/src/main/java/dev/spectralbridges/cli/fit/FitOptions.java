package dev.spectralbridges.cli.fit;

import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Invocation;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.ColumnScales;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.validation.Validator;
import java.util.List;
import java.util.StringJoiner;

/** The options of a fit. Defaults and ranges are the library's: only given values reach it. */
public final class FitOptions {
  private final Invocation invocation;
  private final List<Method<?>> methods;
  private final String words;
  private final Value<String> weights;
  private final Value<String> method;
  private final EstimatorOptions shared;
  private final MethodOptions common;

  /** Declares the options of these methods, of which the first is the default. */
  public FitOptions(Options options, List<Method<?>> methods) {
    this.methods = methods;
    invocation = new Invocation(options.spec());
    StringJoiner list = new StringJoiner(", ");
    for (Method<?> each : methods) {
      list.add(each.word);
    }
    words = list.toString();
    weights =
        options.optional(
            "--weights", "COLUMN", String.class, "Weights of the rows: not a feature.");
    method =
        options.optional(
            "--method", "NAME", String.class, "One of " + words + "; the first by default.");
    Value<Integer> iterations =
        options.optional(
            "--iterations", "N", Integer.class, "Most iterations; for bridges, of the cells.");
    shared =
        new EstimatorOptions(
            options,
            EstimatorOptions.declareSeed(options),
            EstimatorOptions.declareThreads(options));
    common = new MethodOptions(options, iterations, methods);
  }

  /** Returns the method. It refuses the options of others, since ignoring them would mislead. */
  public Method<?> method() {
    Method<?> chosen = named(method.given().orElse(methods.getFirst().word));
    for (String option : invocation.options()) {
      String others = chosen.takes(option) ? "" : Method.takers(methods, option);
      if (!others.isEmpty()) {
        throw new IllegalArgumentException(
            "%s does not apply to --method %s, only to %s".formatted(option, chosen.word, others));
      }
    }
    return chosen;
  }

  private Method<?> named(String word) {
    int place = 0;
    while (place < methods.size() && !methods.get(place).word.equals(word)) {
      place++;
    }
    Checks.option(place < methods.size(), "--method", word, "one of ".concat(words));
    return methods.get(place);
  }

  public EstimatorOptions shared() {
    return shared;
  }

  public MethodOptions common() {
    return common;
  }

  /** Returns a validator in the space that the method works in. */
  public Validator.Builder validator() {
    return shared.validator().normalize(normalizes());
  }

  /** Tells whether the method sees the rows at unit length. */
  public boolean normalizes() {
    return shared.normalizes() || common.metric() == Metric.COSINE;
  }

  /**
   * Reads the rows to fit, and says if they call for other options.
   *
   * @param staysSparse whether only the method itself will see them
   */
  public Input read(InputOptions input, boolean staysSparse, Console console) {
    Input read = input.readToFit(weights.given().orElse(null), shared, console);
    try {
      if (!(staysSparse && method().takesSparseRows())) {
        shared.requireDense(read.points());
      }
    } catch (IllegalArgumentException e) {
      read.close();
      throw e;
    }
    if (!common.isPrecomputed()) {
      read.tell(ColumnScales.notices(read.points(), shared.preprocessing()), console);
    }
    return read;
  }
}
