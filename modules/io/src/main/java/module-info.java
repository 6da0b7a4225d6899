import org.jspecify.annotations.NullMarked;

/** Readers for CSV, NumPy and IDX files. Internal: it serves the project's own modules. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.spectralbridges.io {
  requires static org.jspecify;
  requires transitive dev.spectralbridges.data;
  requires de.siegmar.fastcsv;

  exports dev.spectralbridges.io to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli;
}
