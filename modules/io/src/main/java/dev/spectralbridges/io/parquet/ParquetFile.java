package dev.spectralbridges.io.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.metadata.ColumnMetaData;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.FileMetaData;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.source.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** An open Parquet file, and the way to decode each of its columns. */
final class ParquetFile implements Closeable {
  /** Held here, since a logger that is collected forgets its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("dev.hardwood");

  static {
    LIBRARY_LOG.setLevel(Level.OFF); // It announces its choice of SIMD and of decompressors.
  }

  private static final List<String> SPARK_VECTOR = List.of("type", "size", "indices", "values");

  /**
   * One column.
   *
   * @param leaves where its values are stored: in one place, or four for a vector of Spark ML, or
   *     none if it is not read
   * @param unitsPerSecond of a duration
   */
  record Column(
      String name,
      boolean inner,
      Fields.Type type,
      List<PrimitiveNode> leaves,
      double unitsPerSecond) {
    boolean holdsFloats() {
      return leaves.size() == 1 && Leaf.holdsFloats(leaves.getFirst());
    }
  }

  /** The file's own columns, then the fields of its structures. */
  final List<Column> columns = new ArrayList<>();

  final WriterNotes notes;
  private final MappedInput input;
  private final ParquetFileReader reader;

  ParquetFile(Path file, HardwoodContext context) throws IOException {
    input = new MappedInput(file);
    reader = ParquetFileReader.open(input, context);
    FileMetaData meta = reader.getFileMetaData();
    if (meta.rowGroups().stream()
        .flatMap(group -> group.columns().stream())
        .anyMatch(chunk -> chunk.metaData().codec() == CompressionCodec.LZO)) {
      throw Source.notRead("a Parquet file compressed with LZO", "save it with snappy or zstd");
    }
    if (rows() < 0 || rows() != meta.rowGroups().stream().mapToLong(RowGroup::numRows).sum()) {
      throw new IOException(
          "the Parquet file is damaged: its groups of rows do not add up to the "
              + rows()
              + " that it declares");
    }
    notes = new WriterNotes(meta.keyValueMetadata());
    List<SchemaNode> fields = reader.getFileSchema().getRootNode().children();
    fields.forEach(field -> add(field, ""));
    columns.sort(Comparator.comparing(Column::inner));
  }

  private void add(SchemaNode node, String prefix) {
    String name = prefix + Cells.trim(name(node));
    boolean inner = !prefix.isEmpty();
    double unitsPerSecond = notes.unitsPerSecond.getOrDefault(name, 0.0);
    if (node instanceof PrimitiveNode leaf && leaf.maxRepetitionLevel() == 0) {
      Fields.Type type = Leaf.type(leaf);
      columns.add(
          new Column(
              name,
              inner,
              unitsPerSecond > 0 && type == Fields.Type.NUMBER ? Fields.Type.DURATION : type,
              List.of(leaf),
              unitsPerSecond));
      return;
    }
    List<PrimitiveNode> leaves = leaves(node).toList();
    boolean structure =
        node instanceof GroupNode group && group.isStruct() && group.maxRepetitionLevel() == 0;
    boolean vector =
        node instanceof GroupNode group
            && structure
            && group.children().stream().map(this::name).toList().equals(SPARK_VECTOR)
            && leaves.size() == SPARK_VECTOR.size();
    boolean list =
        (vector || (!structure && leaves.size() == 1))
            && leaves.stream().allMatch(leaf -> Leaf.type(leaf) == Fields.Type.NUMBER);
    columns.add(
        new Column(
            name,
            inner,
            list ? Fields.Type.LIST : Fields.Type.OTHER,
            list ? leaves : List.of(),
            0));
    if (structure && !list) {
      ((GroupNode) node).children().forEach(child -> add(child, name + "."));
    }
  }

  private String name(SchemaNode node) {
    return input.footer.name(node.name());
  }

  private static Stream<PrimitiveNode> leaves(SchemaNode node) {
    return node instanceof GroupNode group
        ? group.children().stream().flatMap(ParquetFile::leaves)
        : Stream.of((PrimitiveNode) node);
  }

  long rows() {
    return reader.getFileMetaData().numRows();
  }

  /** Returns the size of a column by the footer: that of its pages, or of its values if more. */
  double decodedBytes(Column column) {
    double bytes = 0;
    for (RowGroup group : reader.getFileMetaData().rowGroups()) {
      for (PrimitiveNode leaf : column.leaves) {
        ColumnMetaData chunk = group.columns().get(leaf.columnIndex()).metaData();
        double values = (double) Math.max(chunk.numValues(), group.numRows());
        boolean wide = leaf.type() == PhysicalType.DOUBLE || leaf.type() == PhysicalType.INT64;
        bytes +=
            Math.max(
                (double) chunk.totalUncompressedSize(),
                values * (wide ? Double.BYTES : Float.BYTES));
      }
    }
    return bytes;
  }

  long storedBytes() {
    return input.length();
  }

  /** Gives back the memory of the parts of the file that have been read. */
  void releasePages() {
    input.release();
  }

  List<Leaf> open(Column column) {
    return column.leaves.stream().map(node -> new Leaf(reader, node)).toList();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
