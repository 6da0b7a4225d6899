package dev.spectralbridges.bindings;

import dev.spectralbridges.bindings.openblas.OpenBlas;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Loads OpenBLAS on first use, and holds it to the calling thread. The library's own threads decide
 * what runs in parallel, which keeps results and thread counts exact.
 */
public final class OpenBlasLoader {
  /** Names libraries of the system to load instead, separated like a class path. */
  private static final String LIBRARY = "spectralbridges.openblas";

  /** Names the folder under which the bundled library is unpacked. */
  private static final String FOLDER = "spectralbridges.native.dir";

  private static final List<String> NEEDED =
      List.of(
          "LAPACKE_dsyevr",
          "LAPACKE_dsyevd",
          "LAPACKE_dpotrf",
          "LAPACKE_dtrtri",
          "openblas_set_num_threads");

  private static volatile boolean loaded;

  private OpenBlasLoader() {}

  public static boolean isLoaded() {
    return loaded;
  }

  /**
   * Makes {@link OpenBlas} callable. A failure is not remembered, so it can be put right.
   *
   * @throws IllegalStateException with advice, if the library is missing or cannot be loaded
   */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    String system = System.getProperty(LIBRARY, "");
    if (system.isEmpty()) {
      loadBundled();
    } else {
      loadSystem(system);
    }
    OpenBlas.openblas_set_num_threads(1);
    if (system.isEmpty()) {
      stopThreadPool();
    }
    loaded = true;
  }

  private static void loadBundled() {
    String parent = System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"));
    try (BundledLibraries bundled = BundledLibraries.find()) {
      bundled.load(Path.of(parent));
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError | IllegalCallerException e) {
      throw new IllegalStateException(
          ("Cannot load OpenBLAS under %s (%s). Fitting needs native access and a folder that is"
                  + " writable and not mounted noexec: name one with -D%s=FOLDER, or name an"
                  + " installed OpenBLAS with -D%s=FILE")
              .formatted(parent, e, FOLDER, LIBRARY),
          e);
    }
  }

  private static void loadSystem(String libraries) {
    try {
      for (String library : libraries.split(File.pathSeparator, -1)) {
        if (library.contains("/") || library.contains(File.separator)) {
          System.load(new File(library).getAbsolutePath());
        } else {
          System.loadLibrary(library);
        }
      }
      for (String symbol : NEEDED) {
        if (SymbolLookup.loaderLookup().find(symbol).isEmpty()) {
          throw new UnsatisfiedLinkError("it lacks " + symbol);
        }
      }
    } catch (UnsatisfiedLinkError | IllegalCallerException e) {
      throw new IllegalStateException(
          ("Cannot use -D%s=%s (%s). Name an OpenBLAS, followed by '%s' and a LAPACKE library if"
                  + " it has none inside, or leave the property out to use the bundled one")
              .formatted(LIBRARY, libraries, e.getMessage(), File.pathSeparator),
          e);
    }
  }

  /**
   * OpenBLAS starts a thread for each core as it loads. The function that ends them is in no
   * header, so jextract cannot bind it. A system library may have other users, and keeps its
   * threads.
   */
  private static void stopThreadPool() {
    Optional<MemorySegment> stop = SymbolLookup.loaderLookup().find("blas_thread_shutdown_");
    if (stop.isPresent()) {
      MethodHandle handle =
          Linker.nativeLinker().downcallHandle(stop.get(), FunctionDescriptor.ofVoid());
      try {
        handle.invokeExact();
      } catch (Throwable e) {
        throw new IllegalStateException("Cannot stop the threads of OpenBLAS", e);
      }
    }
  }
}
