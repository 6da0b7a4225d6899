package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.density.DensityTree;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.model.RowModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The result of {@link Hdbscan}. Noise has the label −1. */
public final class HdbscanFit extends MethodFit {
  private final float[] strengths;
  private final Supplier<RowModel> model;

  HdbscanFit(FeatureMap map, DensityTree found, int[] placeOfRow, List<String> notices) {
    super(
        new Numbering(
            Arrays.stream(placeOfRow).map(place -> found.groups()[place]).toArray(),
            found.reaches().length),
        notices);
    strengths = new float[placeOfRow.length];
    for (int row = 0; row < strengths.length; row++) {
      strengths[row] = found.strengths()[placeOfRow[row]];
    }
    int[] numbers = numbering.clusterOfGroup();
    DensePointMap plain = map.plain();
    model =
        () ->
            RowModel.of(
                plain,
                found.index().toArray(),
                Arrays.stream(found.groups())
                    .map(group -> group < 0 ? -1 : numbers[group])
                    .toArray(),
                IntStream.range(0, numbers.length)
                    .mapToDouble(cluster -> found.reaches()[numbering.group(cluster)])
                    .toArray());
  }

  /**
   * Returns how firmly each row belongs to its cluster: 1 if it stays until the cluster ends, less
   * the earlier it leaves, and 0 for noise. These are scikit-learn's {@code probabilities_}.
   */
  public float[] strengths() {
    return strengths.clone();
  }

  /**
   * Builds the model, which holds the distinct rows. A point gets the label of the nearest, or −1
   * if that is farther than its cluster reaches.
   */
  public ClusterModel model() {
    return new ServedModel(model.get());
  }
}
