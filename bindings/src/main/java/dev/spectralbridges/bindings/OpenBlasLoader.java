package dev.spectralbridges.bindings;

import dev.spectralbridges.bindings.openblas.OpenBlas;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads OpenBLAS, and holds it to the calling thread. The library's own threads decide what runs in
 * parallel, which keeps results and thread counts exact.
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

  private static volatile @Nullable SymbolLookup symbols;

  private OpenBlasLoader() {}

  /**
   * Makes {@link OpenBlas} callable. Call it on a platform thread with a large stack.
   *
   * @throws UnavailableException if the bundled library cannot be loaded
   * @throws IllegalStateException with advice, if a library that the user named cannot be loaded
   */
  public static synchronized void load() throws UnavailableException {
    if (symbols != null) {
      return;
    }
    String named = System.getProperty(LIBRARY, "");
    SymbolLookup opened = named.isEmpty() ? open(named) : openOrRefuse(named);
    symbols = opened;
    OpenBlas.openblas_set_num_threads(1);
    if (named.isEmpty()) {
      // OpenBLAS starts a thread for each core as it loads. The function that ends them is in no
      // header, so jextract cannot bind it. A named library may have other users, and keeps them.
      opened.find("blas_thread_shutdown_").ifPresent(DynamicLoader::run);
    }
  }

  /** Tells whether the user named a library to load. */
  public static boolean isNamed() {
    return !System.getProperty(LIBRARY, "").isEmpty();
  }

  /** Returns the address of a function of the loaded library. */
  public static MemorySegment address(String function) {
    SymbolLookup loaded = symbols;
    if (loaded == null) {
      throw new IllegalStateException("OpenBLAS is not loaded");
    }
    return loaded.findOrThrow(function);
  }

  private static SymbolLookup openOrRefuse(String named) {
    try {
      return open(named);
    } catch (UnavailableException e) {
      throw new IllegalStateException(
          ("Cannot use -D%s=%s (%s). Name an OpenBLAS, followed by '%s' and a LAPACKE library if"
                  + " it has none inside, or leave the property out to use the bundled one")
              .formatted(LIBRARY, named, e.getMessage(), File.pathSeparator),
          e);
    }
  }

  private static SymbolLookup open(String named) throws UnavailableException {
    try {
      SymbolLookup opened = named.isEmpty() ? openBundled() : openNamed(named);
      for (String function : NEEDED) {
        if (opened.find(function).isEmpty()) {
          throw new UnavailableException("the library lacks " + function);
        }
      }
      return opened;
    } catch (IllegalCallerException e) {
      Module module = OpenBlasLoader.class.getModule();
      throw new UnavailableException(
          "native access is denied; allow it with --enable-native-access="
              + (module.isNamed() ? module.getName() : "ALL-UNNAMED"));
    } catch (UnsupportedOperationException | LinkageError e) {
      throw new UnavailableException("this JVM cannot call native code (" + e + ")");
    }
  }

  private static SymbolLookup openBundled() throws UnavailableException {
    String parent = System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"));
    try (OpenBlasJar jar = OpenBlasJar.find()) {
      try {
        return new BundledLibraries(jar).open(Path.of(parent));
      } catch (IOException | InvalidPathException e) {
        throw new UnavailableException(
            ("OpenBLAS cannot be unpacked and run under %s (%s); name a folder that is writable"
                    + " and not noexec with -D%s=FOLDER")
                .formatted(parent, e.getClass() == IOException.class ? e.getMessage() : e, FOLDER));
      }
    } catch (IOException e) {
      throw new UnavailableException("the OpenBLAS jar cannot be read (" + e + ")");
    }
  }

  private static SymbolLookup openNamed(String libraries) throws UnavailableException {
    SymbolLookup all = _ -> Optional.empty();
    for (String library : libraries.split(File.pathSeparator, -1)) {
      all = all.or(DynamicLoader.open(locate(library)));
    }
    return all;
  }

  /** A name without a folder is looked for as {@code System.loadLibrary} does. */
  private static String locate(String library) {
    if (library.contains("/") || library.contains(File.separator)) {
      return new File(library).getAbsolutePath();
    }
    String name = System.mapLibraryName(library);
    for (String folder :
        System.getProperty("java.library.path", "").split(File.pathSeparator, -1)) {
      File file = new File(folder.isEmpty() ? "." : folder, name);
      if (file.isFile()) {
        return file.getAbsolutePath();
      }
    }
    return name;
  }
}
