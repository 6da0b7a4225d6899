package dev.spectralbridges.fitting;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.features.Locator;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a model, which it shows to the project's own modules alone.
 *
 * @param cluster gives the cluster of a cell
 */
public record ModelCells(Locator locator, int clusters, IntUnaryOperator cluster) {
  private static volatile @Nullable Function<BridgeModel, ModelCells> opener;

  /** Called as the model's class is initialised, and so before there is any model. */
  public static void openWith(Function<BridgeModel, ModelCells> function) {
    opener = function;
  }

  public static ModelCells of(BridgeModel model) {
    return Objects.requireNonNull(opener).apply(model);
  }
}
