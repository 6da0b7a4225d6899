package dev.spectralbridges.fuzz;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.Metric;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small valid inputs for each parser, less its {@link Parser#prefix}. */
public final class Seeds {
  static final int MODEL_HEADER_BYTES = 24;

  private Seeds() {}

  /** Writes the seeds of a parser into a folder, as the start of a corpus. */
  public static void main(String[] args) throws IOException {
    List<byte[]> seeds = of(Parser.valueOf(args[0]));
    Path folder = Files.createDirectories(Path.of(args[1]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(folder.resolve("seed-" + i), seeds.get(i));
    }
  }

  @SuppressWarnings("StringConcatToTextBlock") // One line for each file.
  static List<byte[]> of(Parser parser) throws IOException {
    return switch (parser) {
      case NPY ->
          bytes(
              npy("<f4", "False", "3, 2"),
              npy(">i2", "True", "2, 3, 2"),
              npy("<f8", "False", "3,"));
      case IDX -> bytes("\10\2\0\0\0\2\0\0\0\3abcdef", "\15\1\0\0\0\2abcdefgh");
      case LIBSVM -> bytes(" 7:1e-3\n-1 qid:2 1:4 # note\r\n2 5:1 0:2\n");
      case CSV -> bytes("# note\nid;x;y\n\"a\";1.234,5;2\nb;3;4\n", "x y\n\"1\" 1 2\n\"2\" 3 4\n");
      case JSON -> bytes("[1,2],\"id\":\"a\",\"m\":{\"x\":1}},{\"v\":[3,4e1],\"id\":null}]");
      case WRAPPED ->
          bytes(
              "columns\":[\"a\"],\"index\":[[0]],\"data\":[[1],[2]]}",
              "schema\":{\"primaryKey\":[\"k\"]},\"data\":[{\"k\":1,\"x\":2}]}");
      case SHEET ->
          bytes(
              "<row r='2'><c r='B2' t='s'><v>0</v></c><c"
                  + " t='inlineStr'><is><t>y</t></is></c></row><row><c r='B3'><v>1.5</v></c><c"
                  + " s='1'><f t='array'"
                  + " ref='C3:C4'>SUM(C1:C2)</f><v>0</v></c></row>|<numFmts><numFmt numFmtId='164'"
                  + " formatCode='[h]:mm'/></numFmts><cellXfs><xf/><xf"
                  + " numFmtId='164'/></cellXfs>|<si><r><t>a_x000D_</t></r></si>|ref='B2:C5'"
                  + " totalsRowCount='1'");
      case LISTS -> bytes(", 2]\"\n2,\"array([3., np.float64(4)], dtype=float32)\"\n3,[5 6]\n");
      case ARFF ->
          bytes(
              "@attribute 'a b' real\n"
                  + "@attribute c {x,'y\\'z'}\n"
                  + "@data\n"
                  + "1,x % note\n"
                  + "{0 2,1 'y\\'z'},{3}\n");
      case WORDS -> bytes("the 1.5 2\n\" 3 4e1\n");
      case VECS -> bytes("abcdefgh\2\0\0\0ijklmnop");
      case SCIPY ->
          bytes("\0\2\3\3\0\2\3\0\2\1abc", "\1\2\3\4\0\1\2\3\0\1\0abc", "\2\2\3\3\0\1\1\0\2\1abc");
      case FOOTER ->
          List.of(Arrays.copyOfRange(parquetFile(), parquetPages(), parquetFile().length - 8));
      case MODEL ->
          List.of(
              model(SpectralBridges.builder(), false),
              model(SpectralBridges.builder().noise(true).levels(true), false),
              model(SpectralBridges.builder().standardize(true).normalize(true).pca(2), false),
              model(SpectralBridges.builder().kernelMap(KernelMap.rbf().withLandmarks(4)), false),
              model(
                  points ->
                      SpectralBridges.builder()
                          .clusters(2)
                          .build()
                          .fit(points)
                          .model()
                          .merge(1, 0)
                          .withName(1, "a"),
                  false),
              model(SpectralBridges.builder().pca(2), true),
              model(points -> KMeans.builder().clusters(2).build().fit(points).model(), true),
              model(
                  points ->
                      KCenter.builder()
                          .clusters(2)
                          .metric(Metric.MANHATTAN)
                          .build()
                          .fit(points)
                          .model()
                          .orElseThrow(),
                  false),
              model(
                  points ->
                      GaussianMixture.builder()
                          .clusters(2)
                          .covariance(Covariance.EEE)
                          .regularization(0.1)
                          .build()
                          .fit(points)
                          .model(),
                  false),
              model(points -> Hdbscan.builder().build().fit(points).model(), false),
              model(
                  points ->
                      SpectralBridges.builder()
                          .clusters(2)
                          .cells(4)
                          .tessellations(1)
                          .previous(KMeans.builder().clusters(5).build().fit(points).model())
                          .build()
                          .fit(points)
                          .model(),
                  false));
    };
  }

  /**
   * Spreads bytes over SciPy's arrays: the format, the shape, the length of the first array, then
   * three arrays.
   */
  static byte[] sparseArchive(byte[] bytes) throws IOException {
    byte[] all = Arrays.copyOf(bytes, Math.max(4, bytes.length));
    int kind = Math.floorMod(all[0], 3);
    int second = Math.min(all.length, 4 + Byte.toUnsignedInt(all[3]));
    int third = (second + all.length) / 2;
    Map<String, byte[]> arrays =
        Map.of(
            "format",
            List.of("csr", "csc", "coo").get(kind).getBytes(ISO_8859_1),
            "shape",
            Arrays.copyOfRange(all, 1, 3),
            kind == 2 ? "row" : "indptr",
            Arrays.copyOfRange(all, 4, second),
            kind == 2 ? "col" : "indices",
            Arrays.copyOfRange(all, second, third),
            "data",
            Arrays.copyOfRange(all, third, all.length));
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(archive)) {
      for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
        boolean text = array.getKey().equals("format");
        out.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        out.write(
            ("\223NUMPY"
                    + npyHeader(
                        text ? "|S3" : "|i1", "False", text ? "" : array.getValue().length + ","))
                .getBytes(ISO_8859_1));
        out.write(array.getValue());
      }
    }
    return archive.toByteArray();
  }

  /** Spreads bytes, at each bar, over a workbook's rows, styles, texts and table. */
  static byte[] workbook(byte[] bytes) throws IOException {
    String[] pieces = (new String(bytes, ISO_8859_1) + "|||").split("\\|", -1);
    String link = "<L Id='%s' Type='/%1$s' Target='%1$s'/>";
    Map<String, String> parts =
        Map.of(
            "workbook.xml",
            "<sheet name='S' id='rows'/><calcPr fullCalcOnLoad='1'/>",
            "_rels/workbook.xml.rels",
            link.formatted("rows") + link.formatted("styles") + link.formatted("sharedStrings"),
            "_rels/rows.rels",
            link.formatted("table"),
            "rows",
            pieces[0],
            "styles",
            pieces[1],
            "sharedStrings",
            pieces[2],
            "table",
            "");
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(archive)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry("xl/" + part.getKey()));
        String attributes = part.getKey().equals("table") ? pieces[3] : "";
        out.write(("<all " + attributes + ">" + part.getValue() + "</all>").getBytes(ISO_8859_1));
      }
    }
    return archive.toByteArray();
  }

  /** Puts a footer after the pages of a small Parquet file. */
  static byte[] parquet(byte[] footer) throws IOException {
    return ByteBuffer.allocate(parquetPages() + footer.length + 8)
        .order(LITTLE_ENDIAN)
        .put(parquetFile(), 0, parquetPages())
        .put(footer)
        .putInt(footer.length)
        .put("PAR1".getBytes(ISO_8859_1))
        .array();
  }

  private static byte[] parquetFile() throws IOException {
    try (InputStream in = Seeds.class.getResourceAsStream("/fuzz.parquet")) {
      return in.readAllBytes();
    }
  }

  private static int parquetPages() throws IOException {
    byte[] file = parquetFile();
    return file.length - 8 - ByteBuffer.wrap(file).order(LITTLE_ENDIAN).getInt(file.length - 8);
  }

  private static String npy(String type, String fortran, String shape) {
    return npyHeader(type, fortran, shape) + "0123456789:;<=>?@ABCDEFG";
  }

  private static String npyHeader(String type, String fortran, String shape) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, fortran, shape);
    return "\1\0" + (char) header.length() + "\0" + header;
  }

  private static List<byte[]> bytes(String... texts) {
    return Arrays.stream(texts).map(text -> text.getBytes(ISO_8859_1)).toList();
  }

  private static byte[] model(SpectralBridges.Builder builder, boolean sparse) throws IOException {
    return model(
        points -> builder.clusters(2).cells(4).tessellations(1).build().fit(points).model(),
        sparse);
  }

  private static byte[] model(Function<Matrix, ClusterModel> fit, boolean sparse)
      throws IOException {
    Random random = new Random(1);
    float[][] rows = new float[40][];
    Arrays.setAll(rows, row -> new float[] {row % 2 * 9, random.nextFloat(), random.nextFloat()});
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Matrix points = sparse ? sparse(rows) : Matrix.copyOf(rows)) {
      Matrix named = points.withColumnNames(List.of("x", "y", "z"));
      fit.apply(named).save(out);
    }
    return Arrays.copyOfRange(out.toByteArray(), MODEL_HEADER_BYTES, out.size());
  }

  private static Matrix sparse(float[][] rows) {
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (float[] row : rows) {
        builder.add(new int[] {0, 1, 2}, row, 3);
      }
      return builder.build(3);
    }
  }
}
