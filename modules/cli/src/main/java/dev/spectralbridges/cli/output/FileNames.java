package dev.spectralbridges.cli.output;

import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.io.source.Packing;
import dev.spectralbridges.io.source.Source;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** What the name of an output promises: its compression, and its format. */
final class FileNames {
  private static final Set<String> FORMATS =
      Set.of(
          """
          csv tsv psv json jsonl ndjson json5 xml yaml yml toml html htm md tex sql pdf doc docx ipynb
          xlsx xlsm xlsb xls ods parquet pq feather arrow ipc orc avro sqlite sqlite3 db duckdb dbf
          npy npz h5 hdf hdf5 nc zarr mat mtx arff svm libsvm fvecs ivecs bvecs msgpack bson
          pkl pickle joblib pt pth safetensors onnx pmml rds rda rdata sav dta sas7bdat
          geojson geojsonl topojson geoparquet kml kmz gpx gml gpkg shp fgb graphml gexf
          png svg jpg jpeg gif webp tif tiff zip tar tgz 7z rar lz4 lzma br snappy
          """
              .split("\\s"));

  private FileNames() {}

  /** Returns the format that a name promises under any compression, or an empty text. */
  static String format(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    Packing packing = Packing.named(name);
    name = name.substring(0, name.length() - (packing == null ? 0 : packing.ending().length()));
    String ending = name.substring(name.lastIndexOf('.') + 1);
    return name.contains(".") && FORMATS.contains(ending) ? ending : "";
  }

  /** Returns the content as the name promises it: with tabs for commas, and compressed. */
  static AtomicFile.Content asNamed(Path file, AtomicFile.Content content) {
    AtomicFile.Content text =
        format(file).equals("tsv") ? out -> content.writeTo(new Tabs(out)) : content;
    Packing packing = Packing.named(file.toString());
    if (packing == null) {
      return text;
    }
    return out -> {
      try (OutputStream packed = packing.pack(new KeptOpen(out))) {
        text.writeTo(packed);
      } catch (LinkageError e) {
        throw new IOException(Source.noNativeCode(e), e);
      }
    };
  }

  /** Passes bytes on as they come, and leaves the stream open. */
  private static class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }

  /** Turns the commas between the fields of CSV into tabs. */
  private static final class Tabs extends KeptOpen {
    private boolean quoted;

    Tabs(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      byte[] changed = Arrays.copyOfRange(bytes, offset, offset + length);
      for (int i = 0; i < length; i++) {
        quoted ^= changed[i] == '"';
        if (changed[i] == ',' && !quoted) {
          changed[i] = '\t';
        }
      }
      out.write(changed);
    }
  }
}
