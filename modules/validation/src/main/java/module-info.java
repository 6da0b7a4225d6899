import org.jspecify.annotations.NullMarked;

/** Measures of how good a clustering is. */
@NullMarked
module dev.spectralbridges.validation {
  requires dev.spectralbridges;
  requires dev.spectralbridges.data;
  requires static org.jspecify;

  exports dev.spectralbridges.validation;
}
