import org.jspecify.annotations.NullMarked;

/**
 * Says what the clusters of any labelling are. Start with {@link
 * dev.spectralbridges.describe.Texts} or {@link dev.spectralbridges.describe.Variables}.
 */
@NullMarked
module dev.spectralbridges.describe {
  requires transitive dev.spectralbridges.data;
  requires static org.jspecify;

  exports dev.spectralbridges.describe;
}
