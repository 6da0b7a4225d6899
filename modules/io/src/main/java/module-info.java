import org.jspecify.annotations.NullMarked;

/**
 * Reads tables and embeddings from files into a matrix, with {@link
 * dev.spectralbridges.io.DataFile}.
 */
@NullMarked
// The modules exported to are compiled after this one, and Hardwood has a name but no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module dev.spectralbridges.io {
  requires static org.jspecify;
  requires transitive dev.spectralbridges.data;
  requires com.aayushatharva.brotli4j; // Hardwood uses it, and names no modules itself.
  requires com.fasterxml.jackson.core;
  requires com.github.luben.zstd_jni;
  requires de.siegmar.fastcsv;
  requires dev.hardwood.core;
  requires java.logging;
  requires java.xml;
  requires org.apache.arrow.format;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.tukaani.xz;

  exports dev.spectralbridges.io;
  exports dev.spectralbridges.io.labels to
      dev.spectralbridges.cli;
  exports dev.spectralbridges.io.formats to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli;
  exports dev.spectralbridges.io.source to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli;
  exports dev.spectralbridges.io.table to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli;
}
