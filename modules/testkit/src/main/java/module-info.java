import org.jspecify.annotations.NullMarked;

/** Generators, properties and contracts for the tests of a program that clusters. */
@NullMarked
module dev.spectralbridges.testkit {
  requires transitive dev.spectralbridges;
  requires transitive net.jqwik.api;
  requires transitive org.junit.jupiter.api;
  requires dev.spectralbridges.methods;
  requires dev.spectralbridges.serving;
  requires dev.spectralbridges.validation;
  requires static org.jspecify;

  exports dev.spectralbridges.testkit;
}
