package dev.spectralbridges.benchmarks.regression;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.spectralbridges.benchmarks.regression.Change.Verdict;
import dev.spectralbridges.benchmarks.regression.Fork.Cost;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** What a run of the gate found, as a table and as JSON. */
record Findings(Gate gate, List<Comparison> comparisons) {
  boolean has(Verdict verdict) {
    return comparisons.stream().anyMatch(each -> each.change.verdict() == verdict);
  }

  void print() {
    System.out.println(
        "| Benchmark | Time, µs | Ratio | Interval | Pairs | kB allocated | Before | Verdict |\n"
            + "|---|---|---|---|---|---|---|---|");
    for (Comparison each : comparisons) {
      Change change = each.change;
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.3f | %.3f to %.3f | %d | %.0f | %.0f | %s |%n",
          each.workload.name(),
          each.costNow().microseconds(),
          change.ratio(),
          change.low(),
          change.high(),
          change.pairs(),
          each.costNow().bytes() / 1000,
          each.costBefore().bytes() / 1000,
          change.verdict() == Verdict.SLOWER ? "SLOWER" : word(change));
    }
    if (has(Verdict.UNSURE)) {
      System.out.println(
          "\nAn unsure benchmark does not fail the run. Name it with --only to give it more time.");
    }
  }

  private static String word(Change change) {
    return change.verdict().name().toLowerCase(Locale.ROOT);
  }

  void writeJson(OutputStream out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeStringField("against", gate.before().name());
    json.writeNumberField("limit", gate.limit());
    json.writeArrayFieldStart("benchmarks");
    for (Comparison each : comparisons) {
      json.writeStartObject();
      json.writeStringField("name", each.workload.name());
      json.writeNumberField("ratio", each.change.ratio());
      json.writeNumberField("low", each.change.low());
      json.writeNumberField("high", each.change.high());
      json.writeNumberField("pairs", each.change.pairs());
      json.writeStringField("verdict", word(each.change));
      write(json, "before", each.costBefore());
      write(json, "now", each.costNow());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private static void write(JsonGenerator json, String name, Cost cost) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("microseconds", cost.microseconds());
    json.writeNumberField("bytes", Math.round(cost.bytes()));
    json.writeEndObject();
  }
}
