package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.function.Function;

/** One fitted map of rows. A row comes out the same alone and in a block. */
public sealed interface Step
    permits Rescaling, UnitLength, Projection, Similarities, SparseProjection, Sketch, FirstStep {
  /** Returns the number of values in a mapped row. */
  int outputs();

  /** Returns the room that a row needs in each buffer while it is mapped. */
  default int room() {
    return outputs();
  }

  /** Maps rows, and returns the buffer that holds the result: {@code rows} or {@code spare}. */
  float[] apply(float[] rows, int count, float[] spare);

  /** Returns the same step on other kernels for its vectors. */
  default Step on(Function<Vectors, Products> kernels) {
    return this;
  }

  /** Writes the step, starting with its tag. */
  void write(ModelOutput out);

  /** Applies steps in turn, and returns the buffer that holds the result. */
  @SuppressWarnings("ReferenceEquality") // A step hands back one of the two buffers.
  static float[] applyAll(Step[] steps, float[] rows, int count, float[] spare) {
    for (Step step : steps) {
      float[] mapped = step.apply(rows, count, spare);
      spare = mapped == rows ? spare : rows;
      rows = mapped;
    }
    return rows;
  }

  static Step read(ModelInput in, int inputs) throws IOException {
    return switch (in.readInt("the kind of step", Rescaling.TAG, Globe.TAG)) {
      case Rescaling.TAG -> Rescaling.read(in, inputs);
      case UnitLength.TAG -> UnitLength.read(in, inputs);
      case Projection.TAG -> Projection.read(in, inputs);
      case Similarities.TAG -> Similarities.read(in, inputs);
      case Sketch.TAG -> Sketch.read(in, inputs);
      case Curves.TAG -> Curves.read(in, inputs);
      case Globe.TAG -> Globe.read(in, inputs);
      default -> SparseProjection.read(in, inputs);
    };
  }
}
