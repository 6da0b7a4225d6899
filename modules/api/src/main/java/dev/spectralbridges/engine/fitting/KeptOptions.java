package dev.spectralbridges.engine.fitting;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the options that a model keeps, each under the name of its builder's method. */
public final class KeptOptions {
  private final Map<String, String> values = new HashMap<>();

  /** Adds an option, unless it is null for not being given. */
  public KeptOptions put(String name, @Nullable Object value) {
    if (value != null) {
      values.put(
          name,
          value instanceof Enum<?> constant
              ? constant.name().toLowerCase(Locale.ROOT)
              : value.toString());
    }
    return this;
  }

  /** Adds an option for which 0 stands for not being given. */
  public KeptOptions putUnlessZero(String name, Number value) {
    return put(name, value.doubleValue() == 0 ? null : value);
  }

  /** Adds an option whose value is too large to keep, if it is given. */
  public KeptOptions putGiven(String name, @Nullable Object value) {
    return put(name, value == null ? null : "given");
  }

  Map<String, String> values() {
    return Map.copyOf(values);
  }
}
