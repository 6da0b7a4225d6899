package dev.spectralbridges.loading;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.bindings.openblas.OpenBlas;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** A program that fits, and uses other native code. Each argument is a step that prints a line. */
final class Service {
  private static final int RTLD_NOW_AND_GLOBAL = 0x102;

  private SymbolLookup other = SymbolLookup.loaderLookup();

  public static void main(String[] steps) throws Throwable {
    Service service = new Service();
    for (String step : steps) {
      String[] words = step.split("=", 3);
      System.out.println(words[0] + " " + service.take(words));
    }
  }

  private Object take(String[] words) throws Throwable {
    return switch (words[0]) {
      case "fit" -> fit();
      case "labels" -> labels(Path.of(words[2]), Integer.parseInt(words[1]));
      case "read" -> read(Path.of(words[1]));
      case "k-means" -> kMeans(Integer.parseInt(words[1]));
      case "request" -> request(Integer.parseInt(words[1]), words[2]);
      case "load" -> {
        System.load(words[1]);
        yield "done";
      }
      case "load-globally" -> loadGlobally(words[1]);
      case "dot" -> dot();
      case "threads" -> threads();
      case "visible" -> SymbolLookup.loaderLookup().find("LAPACKE_dsyevr").isPresent();
      case "bindings" -> OpenBlas.LAPACK_COL_MAJOR();
      default -> throw new IllegalArgumentException(words[0]);
    };
  }

  private static String fit() {
    try (Matrix moons = Matrix.copyOf(Generators.moons(1000, 1));
        Matrix blobs = Matrix.copyOf(Generators.blobs(400, 3, 2, 20, 1))) {
      BridgeFit fit = SpectralBridges.builder().clusters(2).build().fit(moons);
      int[] mixed = GaussianMixture.builder().clusters(2).build().fit(blobs).labels();
      return fit.solver()
          + " "
          + Samples.ari(Generators.classes(1000, 2), fit.labels())
          + " "
          + Samples.ari(Generators.classes(400, 2), mixed);
    }
  }

  /** Fits embeddings that are held in arrays, and returns how many threads that started. */
  private static long request(int rows, String type) {
    double[][] doubles = Generators.topics(rows, 384, 5, 1, 1);
    float[][] floats = new float[rows][384];
    for (int at = 0; at < rows * 384; at++) {
      floats[at / 384][at % 384] = (float) doubles[at / 384][at % 384];
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = threads.getTotalStartedThreadCount();
    SpectralBridges estimator = SpectralBridges.builder().normalize(true).build();
    var _ = (type.equals("float") ? estimator.fit(floats) : estimator.fit(doubles)).confidences();
    return threads.getTotalStartedThreadCount() - before;
  }

  private static String labels(Path file, int k) throws Exception {
    try (Matrix points = Tables.readMatrix(file, "label")) {
      return Arrays.toString(SpectralBridges.builder().clusters(k).build().fit(points).labels());
    }
  }

  private static String read(Path file) {
    try (Matrix rows = Tables.readMatrix(file)) {
      return rows.rows() + " x " + rows.columns();
    } catch (IOException e) {
      return e.getMessage();
    }
  }

  private static String kMeans(int rows) {
    Random random = new Random(1);
    try (MatrixBuilder builder = Matrix.builder(4, rows)) {
      for (int row = 0; row < rows; row++) {
        builder.add(new float[] {100 * (row % 3), random.nextFloat(), random.nextFloat(), 0});
      }
      try (Matrix points = builder.build()) {
        return KMeans.builder().clusters(3).threads(2).build().fit(points).labels().length
            + " labels";
      }
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }

  private String loadGlobally(String file) throws Throwable {
    SymbolLookup libc = Linker.nativeLinker().defaultLookup();
    var _ =
        (MemorySegment)
            function(libc, "dlopen", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT))
                .invokeExact(Arena.global().allocateFrom(file), RTLD_NOW_AND_GLOBAL);
    other = SymbolLookup.libraryLookup(file, Arena.global());
    return "done";
  }

  private double dot() throws Throwable {
    double[] ones = new double[300];
    Arrays.fill(ones, 1);
    MemorySegment x = Arena.global().allocateFrom(JAVA_DOUBLE, ones);
    FunctionDescriptor type =
        FunctionDescriptor.of(JAVA_DOUBLE, JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, JAVA_INT);
    return (double) function(other, "cblas_ddot", type).invokeExact(ones.length, x, 1, x, 1);
  }

  /** The other OpenBLAS's number of threads, and whether its pool is running. */
  private String threads() throws Throwable {
    int count =
        (int)
            function(other, "openblas_get_num_threads", FunctionDescriptor.of(JAVA_INT))
                .invokeExact();
    int running = other.findOrThrow("blas_server_avail").reinterpret(4).get(JAVA_INT, 0);
    return count + (running != 0 ? " running" : " stopped");
  }

  private static MethodHandle function(SymbolLookup library, String name, FunctionDescriptor type) {
    return Linker.nativeLinker().downcallHandle(library.findOrThrow(name), type);
  }
}
