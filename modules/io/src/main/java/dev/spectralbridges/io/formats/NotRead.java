package dev.spectralbridges.io.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.Zip;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The formats that people try and no reader takes, each with a way to convert it. */
final class NotRead {
  private record Kind(int offset, String magic, String name, String conversion) {}

  private static final String BY_SPREADSHEET = "open it and save it as .xlsx or CSV";
  private static final String UNPACK = "unpack it first";
  private static final String BY_R = "in R, load it and save the table with write.csv";
  private static final String BY_TORCH = "in Python, load it and save the tensor with numpy.save";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              0, "\320\317\21\340", "an Excel .xls workbook, or an encrypted one", BY_SPREADSHEET),
          new Kind(0, "PARE\25", "an encrypted Parquet file", "save it without encryption"),
          new Kind(0, "ARROW1\0", "an Arrow or Feather file", byPandas("read_feather")),
          new Kind(0, "FEA1", "a Feather file", byPandas("read_feather")),
          new Kind(
              0,
              "\377\377\377\377",
              "an Arrow stream",
              "convert it with"
                  + " pyarrow.parquet.write_table(pyarrow.ipc.open_stream(file).read_all(),"
                  + " \"table.parquet\")"),
          new Kind(
              0,
              "\211HDF",
              "an HDF5 file",
              "save one of its arrays with numpy.save(\"table.npy\", h5py.File(file)[name])"),
          new Kind(0, "CDF\1", "a netCDF file", "save one of its arrays with numpy.save"),
          new Kind(0, "MATLAB 5.0 MAT", "a MATLAB file", "save the matrix with writematrix"),
          new Kind(0, "MATLAB 7.3 MAT", "a MATLAB file", "save the matrix with writematrix"),
          new Kind(0, "\200\2", "a Python pickle", byPandas("read_pickle")),
          new Kind(0, "\200\3", "a Python pickle", byPandas("read_pickle")),
          new Kind(0, "\200\4", "a Python pickle", byPandas("read_pickle")),
          new Kind(0, "\200\5", "a Python pickle", byPandas("read_pickle")),
          new Kind(
              0,
              "SQLite format 3",
              "an SQLite database",
              "export a table with sqlite3 -header -csv"),
          new Kind(
              8, "DUCK@", "a DuckDB database", "export a table with COPY table TO 'table.parquet'"),
          new Kind(
              0,
              "Obj\1",
              "an Avro file",
              "convert it with polars.read_avro(file).write_parquet(\"table.parquet\")"),
          new Kind(0, "X\n\0\0\0", "an R .rds file", BY_R),
          new Kind(0, "RDX2\n", "an R .RData file", BY_R),
          new Kind(0, "RDX3\n", "an R .RData file", BY_R),
          new Kind(0, "$FL2@", "an SPSS file", byPandas("read_spss")),
          new Kind(0, "r\2\1\0", "a Stata file", byPandas("read_stata")),
          new Kind(0, "<stata_dta>", "a Stata file", byPandas("read_stata")),
          new Kind(12, "\302\352\201\140", "a SAS file", byPandas("read_sas")),
          new Kind(4, "\0\0\0\0{\"", "a safetensors file", BY_TORCH),
          new Kind(0, "7z\274\257", "a 7z archive", UNPACK),
          new Kind(0, "Rar!\32", "a RAR archive", UNPACK),
          new Kind(257, "ustar\0", "a tar archive", UNPACK + ", or pipe its file in with tar -xOf"),
          new Kind(
              257, "ustar  \0", "a tar archive", UNPACK + ", or pipe its file in with tar -xOf"),
          new Kind(0, "\4\"M\30", "compressed with lz4", "pipe it in through lz4 -dc"),
          new Kind(0, "\211BRIDGE\n", "a saved model", "give it to predict, before the input"),
          new Kind(0, "%PDF-", "a PDF document", "get its table as CSV"),
          new Kind(
              0,
              "%%MatrixMarket",
              "a Matrix Market file",
              "convert it with scipy.sparse.save_npz(\"table.npz\", scipy.io.mmread(file))"),
          new Kind(
              0,
              "version https://git-lfs",
              "a pointer of Git LFS",
              "get the file itself with git lfs pull"));

  private NotRead() {}

  private static String byPandas(String reader) {
    return "convert it with pandas." + reader + "(file).to_parquet(\"table.parquet\")";
  }

  /** Refuses a file that starts as one of these formats does. */
  static void check(byte[] start) throws IOException {
    String magic = new String(start, ISO_8859_1);
    for (Kind kind : KINDS) {
      if (magic.startsWith(kind.magic, kind.offset)) {
        throw Source.notRead(kind.name, kind.conversion);
      }
    }
    boolean binary = magic.chars().anyMatch(c -> c < '\t');
    if (binary && magic.startsWith("ORC")) {
      throw Source.notRead("an ORC file", byPandas("read_orc"));
    }
    if (binary && magic.matches("(?s)[0-9]{1,12} [0-9]{1,7}\n.*")) {
      throw Source.notRead(
          "word2vec's binary format",
          "save it as text, in gensim with save_word2vec_format(file, binary=False)");
    }
  }

  /** Refuses text with markup. */
  static void check(Text text) throws IOException {
    String start =
        text.start()
            .substring(0, Math.min(Format.MAGIC_BYTES, text.start().length()))
            .stripLeading()
            .toLowerCase(Locale.ROOT);
    if (start.startsWith("<?xml")) {
      throw Source.notRead("an XML file", byPandas("read_xml"));
    }
    if (start.startsWith("<!doctype html")
        || start.startsWith("<html")
        || start.startsWith("<table")) {
      throw Source.notRead(
          "an HTML page",
          "if it holds a table, convert it with pandas.read_html(file)[0].to_csv(\"table.csv\")");
    }
  }

  /** Refuses an archive that is a document of another program. */
  static void check(Zip zip) throws IOException {
    List<String> names = zip.names();
    if (names.contains("mimetype") && names.contains("content.xml")) {
      throw Source.notRead("an OpenDocument file", BY_SPREADSHEET);
    }
    if (names.contains("xl/workbook.bin")) {
      throw Source.notRead("an Excel .xlsb workbook", BY_SPREADSHEET);
    }
    if (names.stream().anyMatch(name -> name.endsWith("/data.pkl"))) {
      throw Source.notRead("a PyTorch file", BY_TORCH);
    }
  }
}
