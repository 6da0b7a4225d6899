package dev.spectralbridges.methods.onnx;

import dev.spectralbridges.methods.onnx.OnnxGraph.Value;
import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.cells.Region;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.EuclideanFinder;
import dev.spectralbridges.serving.model.MixtureFinder;
import dev.spectralbridges.serving.model.SiteModel;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns a model into a graph from {@code features} to {@code cluster}, and to {@code novelty} if it
 * has that.
 */
public final class Export {
  private final OnnxGraph graph = new OnnxGraph();
  private final Map<String, String> metadata = new LinkedHashMap<>();

  /** The rows before any shortening, and as the sites see them. */
  private final Value full;

  private final Value rows;
  private final Value valid;

  private Export(DensePointMap map) {
    Value features = graph.input("features", map.inputs().count());
    OnnxSteps steps = new OnnxSteps(graph);
    Value mapped =
        features
            .op("Sub", graph.constant(map.origin))
            .op("Mul", graph.constant(map.inverseUnit))
            .narrowed();
    for (Step step : map.withSketch(null).steps()) {
      mapped = steps.apply(step, mapped).narrowed();
    }
    full = mapped;
    Sketch sketch = map.sketch();
    rows = sketch == null ? full : steps.apply(sketch, full);
    valid =
        (map.fillsGaps() ? full : features).op("Abs").sums().op("Less", Double.POSITIVE_INFINITY);
    List<String> names = map.inputs().names();
    IntStream.range(0, names.size())
        .forEach(column -> metadata.put("column." + column, names.get(column)));
  }

  /** Takes the bytes of a model file, and returns those of an ONNX file. */
  public static byte[] of(byte[] file) throws IOException {
    ModelInput body = ModelFile.body(new ByteArrayInputStream(file), "the model");
    if (!List.of(CellModel.KIND, SiteModel.CENTRES, SiteModel.MIXTURE).contains(body.kind())) {
      throw refusal("its method, " + body.kind() + "; Spectral Bridges, k-means and mixtures can");
    }
    StoredModel model = StoredModel.read(body);
    if (!(model.finder().map() instanceof DensePointMap map)) {
      throw refusal("its first step, which takes sparse rows; fit it on dense rows");
    }
    Export export = new Export(map);
    Value distances =
        switch (model.finder()) {
          case EuclideanFinder centres -> export.rows.distances(centres.values(), map.outputs());
          case MixtureFinder mixture -> export.surprises(mixture);
          default ->
              throw refusal("its last step, the Manhattan distance; fit it with another metric");
        };
    Value site = distances.least();
    Value label =
        export
            .graph
            .indices(
                IntStream.range(0, model.finder().count())
                    .map(each -> model.label(each, 0))
                    .toArray())
            .op("Gather", site);
    Value kept =
        model instanceof CellModel cells
            ? export.addCells(cells.table(), site, distances)
            : export.valid;
    kept.op("Where", label, export.graph.indices(-1)).output("cluster", OnnxGraph.INT64);
    return export.graph.toBytes(export.metadata);
  }

  static IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("the model cannot be exported to ONNX because of " + cause);
  }

  /** Returns −2 ln of each component's density. */
  private Value surprises(MixtureFinder mixture) {
    int d = mixture.denseMap.outputs();
    Value[] each = new Value[mixture.count()];
    for (int c = 0; c < each.length; c++) {
      Value offsets = rows.op("Sub", graph.constant(mixture.means[c]));
      double[] whitener = mixture.diagonal ? mixture.whiteners[c] : new double[d * d];
      for (int i = 0, at = 0; !mixture.diagonal && i < d; i++) {
        for (int j = 0; j <= i; j++) {
          whitener[j * d + i] = mixture.whiteners[c][at++];
        }
      }
      Value white =
          mixture.diagonal
              ? offsets.op("Mul", graph.constant(whitener))
              : offsets.op("MatMul", graph.constant(whitener, d, d));
      each[c] = white.squared().sums().op("Sub", 2 * mixture.peaks[c]);
    }
    return each[0].beside(Arrays.copyOfRange(each, 1, each.length));
  }

  /** Adds the novelty, and returns which rows are no noise. */
  private Value addCells(CellTable table, Value cell, Value distances) {
    table.corrections().names().forEach((cluster, name) -> metadata.put("name." + cluster, name));
    Value kept = valid;
    if (table.limits().length > 0) {
      Value remoteness =
          OnnxSteps.root(distances.at(cell))
              .op("Div", graph.constant(table.radii()).op("Gather", cell));
      kept =
          kept.op(
              "And",
              remoteness
                  .op("Greater", graph.constant(table.limits()).op("Gather", cell))
                  .op("Not"));
    }
    Familiar familiar = table.familiar();
    if (familiar == null) {
      return kept;
    }
    Value region = graph.indices(familiar.regionOfCell()).op("Gather", cell);
    Value[] scores = familiar.regions().stream().map(this::score).toArray(Value[]::new);
    Value score = scores[0].beside(Arrays.copyOfRange(scores, 1, scores.length)).at(region);
    valid
        .op("Where", novelty(score, familiar.calibration()), graph.constant(1))
        .output("novelty", OnnxGraph.DOUBLE);
    Value limit =
        graph
            .constant(familiar.regions().stream().mapToDouble(Region::limit).toArray())
            .op("Gather", region);
    return table.marksNoise() ? kept.op("And", score.op("Greater", limit).op("Not")) : kept;
  }

  /**
   * The distance is taken again from the nearest prototype, since a scale may be next to nothing.
   */
  private Value score(Region region) {
    Value centres = graph.constant(region.centres(), region.count(), region.columns());
    Value spreads = graph.constant(region.spreads());
    Value nearest =
        centres
            .squared()
            .sums()
            .flat()
            .op("Add", spreads)
            .op("Sub", full.op("MatMul", centres.op("Transpose")).op("Mul", 2))
            .least();
    Value offsets = full.op("Sub", centres.op("Gather", nearest.flat()));
    return offsets
        .squared()
        .sums()
        .op("Add", spreads.op("Gather", nearest))
        .op("Sqrt")
        .op("Div", region.scale());
  }

  private Value novelty(Value score, Calibration calibration) {
    float[] knots = calibration.knots();
    float last = knots[knots.length - 1];
    float[] padded = new float[knots.length + 2];
    System.arraycopy(knots, 0, padded, 1, knots.length);
    Value below = score.op("Greater", graph.constant(knots)).cast(OnnxGraph.DOUBLE).sums();
    Value lower = graph.constant(padded).op("Gather", below.cast(OnnxGraph.INT64));
    Value upper = graph.constant(padded).op("Gather", below.op("Add", 1).cast(OnnxGraph.INT64));
    Value within =
        score.op("Sub", lower).op("Div", upper.op("Sub", lower).op("Max", Float.MIN_VALUE));
    Value beyond =
        graph
            .constant(1)
            .op(
                "Sub",
                score
                    .op("Sub", last)
                    .op(
                        "Mul",
                        -4 / (double) Math.max(Float.MIN_NORMAL, last - calibration.quantile(0.5)))
                    .op("Exp"));
    return score
        .op("Greater", last)
        .op("Where", beyond, within)
        .op("Add", below)
        .op("Div", knots.length + 1);
  }
}
