package dev.spectralbridges.kernels.simd;

import static dev.spectralbridges.kernels.simd.Platform.FORCED_BITS;
import static dev.spectralbridges.kernels.simd.Platform.HAS_FMA;
import static dev.spectralbridges.kernels.simd.Platform.PROPERTY;
import static dev.spectralbridges.kernels.simd.Platform.REQUEST;
import static dev.spectralbridges.kernels.simd.Platform.flag;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The provider of every family of kernels, either all scalar or all on the Vector API. It is chosen
 * once for the process.
 *
 * <p>Keep a kernel in a static final field, as {@link #ACTIVE} is. C2 then knows its class, and
 * calls or inlines its methods without a check. A family's classes load only when it is asked for.
 *
 * <p>The system property {@code spectralbridges.kernel} can force {@code scalar}, {@code
 * vector-128}, {@code vector-256} or {@code vector-512}.
 */
public final class Kernels {
  /** Plain Java: the fallback, and the reference that tests hold the vector kernels to. */
  public static final Kernels SCALAR = new Kernels(false);

  /** The provider in use. */
  public static final Kernels CHOSEN = choose();

  /** The kernel on {@link Panels} of the provider in use. */
  public static final Kernel ACTIVE = CHOSEN.panels();

  private final boolean vectors;

  private Kernels(boolean vectors) {
    this.vectors = vectors;
  }

  /** Returns the name of the kernel in use. */
  public static String name() {
    return ACTIVE.name();
  }

  /** Tells whether the vector kernels are in use without having been forced. */
  public static boolean isVectorByDefault() {
    return CHOSEN.vectors && FORCED_BITS == 0;
  }

  public Kernel panels() {
    return vectors ? new VectorKernel() : new ScalarKernel();
  }

  public TableKernel table() {
    return vectors ? new VectorTableKernel() : new ScalarTableKernel();
  }

  public GaussianKernel gaussian() {
    return vectors ? new VectorGaussianKernel() : new ScalarGaussianKernel();
  }

  public ShiftKernel shift() {
    return vectors ? new VectorShiftKernel() : new ScalarShiftKernel();
  }

  public LayoutKernel layout() {
    return vectors ? new VectorLayoutKernel() : new ScalarLayoutKernel();
  }

  public WalkKernel walk() {
    return vectors ? new VectorWalkKernel() : new ScalarWalkKernel();
  }

  private static Kernels choose() {
    if (REQUEST.equals("scalar")) {
      return SCALAR;
    }
    String obstacle = obstacle();
    if (obstacle == null) {
      return new Kernels(true);
    }
    System.getLogger("dev.spectralbridges")
        .log(System.Logger.Level.WARNING, "Using the slower scalar kernel: " + obstacle);
    return SCALAR;
  }

  private static @Nullable String obstacle() {
    if (!REQUEST.isEmpty() && FORCED_BITS == 0) {
      return PROPERTY + " has the unknown value " + REQUEST;
    }
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      return "the JVM was started without --add-modules jdk.incubator.vector";
    }
    Kernels.class.getModule().addReads(vectors.get());
    String mode = System.getProperty("java.vm.info", "");
    boolean stopsEarly =
        flag("TieredCompilation").equals("true") && flag("TieredStopAtLevel").matches("[0-3]");
    if (stopsEarly || mode.contains("interpreted") || mode.contains("emulated-client")) {
      return "the C2 compiler is switched off";
    }
    if (System.getProperty("java.vm.name", "").contains("OpenJ9")
        || flag("UseJVMCICompiler").equals("true")) {
      return "this JVM does not compile with C2";
    }
    if (!HAS_FMA || flag("UseAVX").matches("[01]")) {
      return "the processor lacks FMA or AVX2";
    }
    int bits = VectorKernel.hardwareBits();
    if (bits < Math.max(128, FORCED_BITS) || VectorKernel.bits() > 512) {
      return "the processor's vectors have " + bits + " bits";
    }
    return null;
  }
}
