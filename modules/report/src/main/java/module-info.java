import org.jspecify.annotations.NullMarked;

/** Internal: the HTML report. It may change in any release. */
@NullMarked
@SuppressWarnings("module") // The module named below is compiled after this one.
module dev.spectralbridges.report {
  requires transitive dev.spectralbridges;
  requires transitive dev.spectralbridges.describe;
  requires dev.spectralbridges.kernels;
  requires dev.spectralbridges.methods;
  requires static org.jspecify;

  exports dev.spectralbridges.report to
      dev.spectralbridges.cli;
}
