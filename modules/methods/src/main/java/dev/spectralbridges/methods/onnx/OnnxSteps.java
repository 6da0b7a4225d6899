package dev.spectralbridges.methods.onnx;

import dev.spectralbridges.methods.onnx.OnnxGraph.Value;
import dev.spectralbridges.serving.features.Curve;
import dev.spectralbridges.serving.features.Curves;
import dev.spectralbridges.serving.features.Globe;
import dev.spectralbridges.serving.features.Projection;
import dev.spectralbridges.serving.features.Rescaling;
import dev.spectralbridges.serving.features.Similarities;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.SparseProjection;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.features.UnitLength;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The steps of preprocessing as nodes of a graph. docs/model-file.md defines each. */
record OnnxSteps(OnnxGraph graph) {
  Value apply(Step step, Value rows) {
    return switch (step) {
      case Rescaling by ->
          rows.op("Sub", graph.constant(by.shift)).narrowed().op("Mul", graph.constant(by.scale));
      case UnitLength unit -> unitLength(unit, rows);
      case Projection onto -> rows.dots(onto.axes.values(), onto.axes.width());
      case Similarities to when to.degree == 0 ->
          rows.distances(to.landmarks.values(), to.landmarks.width())
              .op("Mul", -to.gamma)
              .op("Exp");
      case Similarities to ->
          rows.dots(to.landmarks.values(), to.landmarks.width())
              .op("Mul", to.gamma)
              .op("Add", 1)
              .op("Pow", to.degree);
      case Sketch sketch -> {
        Value principal = rows.dots(sketch.axes().values(), sketch.axes().width());
        yield principal.beside(
            root(
                rows.squared()
                    .sums()
                    .op("Mul", 1 - Sketch.ROUNDING)
                    .op("Sub", principal.squared().sums())));
      }
      case Curves curves -> curves(curves, given(rows, curves.base, curves.factor));
      case Globe globe -> globe(globe.middle, given(rows, globe.base, globe.factor));
      case SparseProjection _ ->
          throw Export.refusal("its step pca, which takes sparse rows; fit it on dense rows");
    };
  }

  static Value root(Value squares) {
    return squares.op("Max", 0).op("Sqrt");
  }

  private Value given(Value rows, double[] base, double[] factor) {
    return rows.op("Mul", graph.constant(factor)).op("Add", graph.constant(base));
  }

  private Value unitLength(UnitLength unit, Value rows) {
    Value values = given(rows, unit.base, unit.factor);
    double rounding = 0x1p-24 * Math.sqrt(Arrays.stream(unit.base).map(base -> base * base).sum());
    Value length = root(values.squared().sums());
    return values.op(
        "Div",
        length.op("Greater", rounding).op("Where", length, graph.constant(Double.MAX_VALUE)));
  }

  private Value globe(double[] middle, Value places) {
    Value latitude = places.column(0);
    Value east = places.column(1).op("Sub", middle[1]);
    Value forward = sine(latitude, 90).op("Mul", sine(east, 90));
    double sin = StrictMath.sin(Math.toRadians(middle[0]));
    double cos = StrictMath.cos(Math.toRadians(middle[0]));
    return sine(latitude, 90)
        .op("Mul", sine(east, 0))
        .beside(
            sine(latitude, 0).op("Mul", cos).op("Sub", forward.op("Mul", sin)),
            sine(latitude, 0).op("Mul", sin).op("Add", forward.op("Mul", cos)).op("Sub", 1))
        .op("Mul", Globe.RADIUS);
  }

  private static Value sine(Value degrees, double shift) {
    return degrees.op("Add", shift).op("Mul", Math.PI / 180).op("Sin");
  }

  private Value curves(Curves step, Value values) {
    List<Curve> curves = step.curves();
    Function<ToDoubleFunction<Curve>, Value> each =
        part -> graph.constant(curves.stream().mapToDouble(part).toArray());
    Value size =
        values.op("Abs").op("Div", each.apply(curve -> curve.knee() == 0 ? 1 : curve.knee()));
    Value bent =
        size.squared()
            .op("Add", 1)
            .op("Sqrt")
            .op("Add", size)
            .op("Log")
            .op("Mul", values.op("Sign"));
    Value z =
        each.apply(Curve::knee)
            .op("Greater", 0)
            .op("Where", bent, values)
            .op("Sub", each.apply(Curve::centre))
            .op("Mul", each.apply(Curve::scale));
    Value mapped =
        z.op("Abs")
            .op("Min", Curve.TAIL)
            .op("Add", z.op("Abs").op("Sub", Curve.TAIL - 1).op("Max", 1).op("Log"))
            .op("Mul", z.op("Sign"))
            .op("Mul", each.apply(Curve::weight));

    int d = curves.size();
    int h = step.outputs();
    float[] outputs = new float[h * d];
    IntStream.range(0, d)
        .filter(j -> curves.get(j).output() >= 0)
        .forEach(j -> outputs[curves.get(j).output() * d + j] = 1);
    // A gap, or a category without a value, takes what the nearest donor has.
    Value present = values.op("Equal", values);
    Value rows = present.op("Where", mapped, graph.constant(0)).dots(outputs, d);
    float[] together = new float[h * h];
    double[] always = new double[h];
    Arrays.fill(always, 1);
    for (int[] block : step.blocks) {
      for (int output : block) {
        always[output] = 0;
        Arrays.stream(block).forEach(other -> together[output * h + other] = 1);
      }
    }
    Value known =
        present
            .op("Not")
            .cast(OnnxGraph.DOUBLE)
            .dots(outputs, d)
            .op("Less", 0.5)
            .op(
                "And",
                rows.op("Abs")
                    .dots(together, h)
                    .op("Add", graph.constant(always))
                    .op("Greater", 0));
    Value knownRows = known.op("Where", rows, graph.constant(0));
    Value donors = graph.constant(step.donors, step.donors.length / h, h);
    Value nearest =
        known
            .cast(OnnxGraph.DOUBLE)
            .op("MatMul", donors.squared().op("Transpose"))
            .op("Sub", knownRows.op("MatMul", donors.op("Transpose")).op("Mul", 2))
            .least();
    return known.op("Where", rows, donors.op("Gather", nearest.flat()));
  }
}
