package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.function.Function;

/**
 * Replaces a row by its kernel values against landmarks: the first half of a Nyström map. Degree 0
 * stands for exp(−γ‖x − l‖²), any other for (γ⟨x, l⟩ + 1)^degree.
 */
public final class Similarities implements Step {
  static final int TAG = 4;

  public final Vectors landmarks;
  private final Products products;
  public final int degree;
  public final double gamma;

  /** Takes row-major landmarks. */
  public Similarities(float[] landmarks, int inputs, int degree, double gamma) {
    this.landmarks = new Vectors(landmarks, inputs);
    products = this.landmarks;
    this.degree = degree;
    this.gamma = gamma;
  }

  private Similarities(Vectors landmarks, Products products, int degree, double gamma) {
    this.landmarks = landmarks;
    this.products = products;
    this.degree = degree;
    this.gamma = gamma;
  }

  @Override
  public Step on(Function<Vectors, Products> kernels) {
    return new Similarities(landmarks, kernels.apply(landmarks), degree, gamma);
  }

  @Override
  public int outputs() {
    return landmarks.count();
  }

  @Override
  public int room() {
    return products.room();
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    int size = count * outputs();
    if (degree > 0) {
      products.dots(rows, count, spare);
      for (int i = 0; i < size; i++) {
        spare[i] = (float) Math.pow(gamma * spare[i] + 1, degree);
      }
      return spare;
    }
    products.distances(rows, count, spare);
    for (int i = 0; i < size; i++) {
      double exponent = -gamma * spare[i];
      spare[i] = exponent < -60 ? 0 : (float) Math.exp(exponent);
    }
    return spare;
  }

  /** Returns the kernel matrix of the landmarks. */
  public double[][] gram() {
    int size = outputs();
    int d = landmarks.width();
    double[][] gram = new double[size][size];
    float[] row = new float[d];
    float[] values = new float[room()];
    for (int l = 0; l < size; l++) {
      System.arraycopy(landmarks.values(), l * d, row, 0, d);
      float[] similarities = apply(row, 1, values);
      for (int other = 0; other <= l; other++) {
        if (!Float.isFinite(similarities[other])) {
          throw new IllegalArgumentException(
              "the kernel overflows on these data; lower its degree or gamma");
        }
        gram[l][other] = similarities[other];
        gram[other][l] = similarities[other];
      }
    }
    return gram;
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    out.writeInt(degree);
    out.writeDouble(gamma);
    out.writeInt(outputs());
    out.writeFloats(landmarks.values());
  }

  static Similarities read(ModelInput in, int inputs) throws IOException {
    int degree = in.readInt("the degree", 0, Integer.MAX_VALUE);
    double gamma = in.readDouble("gamma");
    long count = in.readCount("the number of landmarks");
    return new Similarities(in.readFloats("the landmarks", count * inputs), inputs, degree, gamma);
  }
}
