package dev.spectralbridges.benchmarks.speed;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Smile's k-means, reached by reflection so that nothing of ours is compiled against it. */
final class Smile {
  private Smile() {}

  /** Fits k-means and returns its predict method, if Smile is on the class path. */
  @SuppressWarnings("unchecked") // The proxy is made for exactly this interface.
  static Optional<ToIntFunction<double[]>> kMeans(double[][] rows, int cells) {
    try {
      Object model =
          Class.forName("smile.clustering.KMeans")
              .getMethod("fit", double[][].class, int.class, int.class)
              .invoke(null, rows, cells, 20);
      MethodHandle predict =
          MethodHandles.publicLookup()
              .unreflect(model.getClass().getMethod("predict", Object.class));
      return Optional.of(
          MethodHandleProxies.asInterfaceInstance(ToIntFunction.class, predict.bindTo(model)));
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the Smile that the benchmark was written for", e);
    }
  }
}
