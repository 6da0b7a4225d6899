package dev.spectralbridges.benchmarks.speed;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Smile's methods, reached by reflection so that nothing of ours is compiled against it. */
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

  /** Returns a fit with the settings of {@link ClassicMethods}, if Smile is there and has it. */
  static Optional<Runnable> method(String name, double[][] rows, int k) {
    if (Smile.class.getResource("/smile/clustering/KMeans.class") == null) {
      return Optional.empty();
    }
    Runnable work =
        switch (name) {
          case "kmeans" ->
              () ->
                  IntStream.range(0, 10)
                      .forEach(start -> call("clustering.KMeans", "fit", rows, k, 300));
          case "kmedoids" ->
              () ->
                  call(
                      "clustering.KMedoids",
                      "fit",
                      rows,
                      call("math.distance.EuclideanDistance", "new"),
                      k);
          case "single", "ward", "average", "complete" -> {
            String linkage =
                name.equals("average")
                    ? "UPGMA"
                    : Character.toUpperCase(name.charAt(0)) + name.substring(1);
            yield () ->
                call(
                    "clustering.HierarchicalClustering",
                    "fit",
                    call("clustering.linkage." + linkage + "Linkage", "of", (Object) rows));
          }
          case "gmm-VVV", "gmm-VVI" ->
              () ->
                  call(
                      "stat.distribution.MultivariateGaussianMixture",
                      "fit",
                      k,
                      rows,
                      name.endsWith("I"));
          case "spectral-gaussian" ->
              () ->
                  call(
                      "clustering.SpectralClustering",
                      "fit",
                      rows,
                      call("clustering.SpectralClustering$Options", "new", k, 500.0, 300));
          case "dbscan" -> () -> call("clustering.DBSCAN", "fit", rows, 4, 820.0);
          default -> null;
        };
    return Optional.ofNullable(work);
  }

  /** Calls the static method, or for "new" the constructor, that takes these arguments. */
  private static Object call(String type, String name, Object... arguments) {
    try {
      Class<?> owner = Class.forName("smile." + type);
      for (Executable each : name.equals("new") ? owner.getConstructors() : owner.getMethods()) {
        List<Class<?>> wanted =
            MethodType.methodType(void.class, each.getParameterTypes()).wrap().parameterList();
        boolean fits =
            wanted.size() == arguments.length
                && IntStream.range(0, arguments.length)
                    .allMatch(i -> wanted.get(i).isInstance(arguments[i]));
        if (fits && each instanceof Constructor<?> constructor) {
          return constructor.newInstance(arguments);
        }
        if (fits && each instanceof Method method && method.getName().equals(name)) {
          return method.invoke(null, arguments);
        }
      }
      throw new NoSuchMethodException(type + "." + name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Smile could not run " + type, e);
    }
  }
}
