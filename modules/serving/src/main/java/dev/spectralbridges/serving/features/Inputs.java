package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model knows of the columns that it takes.
 *
 * @param names empty if the columns had none
 * @param means those of the training rows; empty, like the medians, if the model lacks them
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Inputs(
    int count, List<String> names, double[] means, double[] medians, Provenance provenance) {
  /** The bits of the flags in a file. */
  private static final int NAMED = 1;

  private static final int AVERAGED = 2;
  private static final int TRACED = 4;

  public Inputs {
    names = List.copyOf(names);
  }

  double requireFinite(double value, int column) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          (names.isEmpty()
                  ? "column " + column + " (counted from 0)"
                  : "column '" + names.get(column) + "'")
              + " is "
              + value
              + "; values must be finite");
    }
    return value;
  }

  /**
   * Returns the values of each column of categories. Each is a feature named {@code column=value}.
   */
  public Map<String, List<String>> categories() {
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (String name : names) {
      int sign = name.indexOf('=');
      if (sign > 0) {
        categories
            .computeIfAbsent(name.substring(0, sign), column -> new ArrayList<>())
            .add(name.substring(sign + 1));
      }
    }
    categories.replaceAll((column, values) -> List.copyOf(values));
    return Collections.unmodifiableMap(categories);
  }

  /** Refuses a point or matrix of another width. */
  public void requireCount(int columns, String what) {
    if (columns != count) {
      throw new IllegalArgumentException(
          "the %s has %d columns, but the model was fitted on %d".formatted(what, columns, count));
    }
  }

  void write(ModelOutput out) {
    out.writeInt(count);
    out.writeInt(
        (names.isEmpty() ? 0 : NAMED)
            | (means.length == 0 ? 0 : AVERAGED)
            | (provenance.settings().isEmpty() ? 0 : TRACED));
    names.forEach(out::writeString);
    if (means.length > 0) {
      out.requireVersion(2);
      out.writeDoubles(means);
      out.writeDoubles(medians);
    }
    if (!provenance.settings().isEmpty()) {
      provenance.write(out);
    }
  }

  static Inputs read(ModelInput in) throws IOException {
    int count = in.readCount("the number of columns");
    int flags = in.readInt("the flag for names", 0, NAMED | AVERAGED | TRACED);
    List<String> names = new ArrayList<>();
    while ((flags & NAMED) != 0 && names.size() < count) {
      names.add(in.readString("a column name"));
    }
    int averaged = (flags & AVERAGED) == 0 ? 0 : count;
    return new Inputs(
        count,
        names,
        in.readDoubles("the means", averaged),
        in.readDoubles("the medians", averaged),
        (flags & TRACED) == 0 ? Provenance.UNKNOWN : Provenance.read(in));
  }
}
