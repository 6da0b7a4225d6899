package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a model was made.
 *
 * @param settings the method, seed, options and preprocessing, sorted by name; empty if the file
 *     lacks them
 * @param step the length, in the units of the preprocessed rows, of a step of 1 among the mapped
 *     ones; 0 if unknown
 */
public record Provenance(Map<String, String> settings, double step) {
  public static final Provenance UNKNOWN = new Provenance(Map.of(), 0);

  public Provenance {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  void write(ModelOutput out) {
    out.requireVersion(3);
    out.writeInt(settings.size());
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      out.writeString(setting.getKey());
      out.writeString(setting.getValue());
    }
    out.writeDouble(step);
  }

  static Provenance read(ModelInput in) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    for (int left = in.readCount("the number of settings"); left > 0; left--) {
      settings.put(in.readString("the name of a setting"), in.readString("a setting"));
    }
    return new Provenance(settings, in.readDouble("the step"));
  }
}
