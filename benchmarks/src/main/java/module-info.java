import org.jspecify.annotations.NullMarked;

/** Benchmarks. They run on the class path, which JMH needs. */
@NullMarked
module dev.spectralbridges.benchmarks {
  requires com.fasterxml.jackson.core;
  requires commons.math3;
  requires dev.spectralbridges;
  requires dev.spectralbridges.bindings;
  requires dev.spectralbridges.eigen;
  requires dev.spectralbridges.io;
  requires dev.spectralbridges.kernels;
  requires dev.spectralbridges.methods;
  requires dev.spectralbridges.serving;
  requires dev.spectralbridges.validation;
  requires info.picocli;
  requires jdk.management;
  requires jmh.core;
  requires org.apache.commons.io;
  requires static org.jspecify;
}
