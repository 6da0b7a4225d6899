package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What a model file holds: a way to a point's site, and what is known of each site. */
public sealed interface StoredModel permits CellModel, SiteModel, RowModel {
  Finder finder();

  /** Returns one more than the highest label. */
  int clusters();

  /** Returns the label of a point at this distance from a site, or −1 if that makes it noise. */
  int label(int site, double distance);

  /** Returns a point's label, or −1 for noise, given also its row before any shortening. */
  default int label(Scratch found, float[] full, int offset) {
    return label(found.site, found.distance);
  }

  /** Writes the bytes of a model file, and leaves the stream open. */
  void save(OutputStream out) throws IOException;

  /** Returns a point's label. It takes no lock and, after the first calls, allocates nothing. */
  default int predict(double[] point) {
    return labelAndRelease(finder().locate(point));
  }

  /** Returns a point's label. It takes no lock and, after the first calls, allocates nothing. */
  default int predict(float[] point) {
    return labelAndRelease(finder().locate(point));
  }

  /** Returns the label of what the finder has found. */
  default int labelAndRelease(Scratch found) {
    int label = label(found, found.full, 0);
    found.release();
    return label;
  }

  /**
   * Reads a whole body. It labels one point, so that the caller's first finds the classes loaded.
   */
  static StoredModel read(ModelInput in) throws IOException {
    StoredModel model =
        switch (in.kind()) {
          case CellModel.KIND -> CellModel.parse(in);
          case SiteModel.CENTRES -> SiteModel.parse(in, Finder.readTagged(in));
          case SiteModel.MIXTURE -> SiteModel.parse(in, MixtureFinder.read(in));
          case RowModel.KIND -> RowModel.parse(in);
          case "meanshift", "kmodes" ->
              throw in.foreign(
                  "which bridges-serving does not serve; open it with Models.load of"
                      + " bridges-methods");
          default -> throw in.foreign("which this release does not know; upgrade it");
        };
    in.requireEnd();
    model.predict(new double[model.finder().map().inputs().count()]);
    return model;
  }

  /** Reads a stream that must hold this kind of model. Messages start with {@code source}. */
  static StoredModel read(InputStream in, String source, String kind) throws IOException {
    ModelInput body = ModelFile.body(in, source);
    body.requireKind(kind);
    return read(body);
  }
}
