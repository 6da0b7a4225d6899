package dev.spectralbridges.io.array;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.StreamedRecords;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a matrix that {@code scipy.sparse.save_npz} wrote, each as one sparse list.
 * Compressed rows are streamed. Compressed columns and coordinates are first sorted into rows,
 * outside the heap.
 */
final class ScipyRecords extends StreamedRecords {
  /** What a row takes while it is read, even if it is empty. */
  private static final int ROW_BYTES = 16;

  /** Takes one stored value. */
  @FunctionalInterface
  private interface Entries {
    void accept(int row, int column, double value);
  }

  private final Npz archive;
  private final Columns columns = Columns.unnamed(1);
  private final List<ArrayRecords> opened = new ArrayList<>();
  private final Arena arena = Arena.ofConfined();
  private String format = "";
  private int rows;
  private int width;
  private int entries;
  private int next;

  /** Of compressed rows: where each ends, the columns, and the values. */
  private @Nullable ArrayRecords pointers;

  private @Nullable ArrayRecords indices;
  private @Nullable ArrayRecords data;
  private int done;

  /** Of sorted entries: the same. */
  private MemorySegment ends = MemorySegment.NULL;

  private MemorySegment sortedColumns = MemorySegment.NULL;
  private MemorySegment sortedValues = MemorySegment.NULL;

  ScipyRecords(Npz archive) {
    this.archive = archive;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    if (roles.spelled().length > 0 || roles.features().length == 0) {
      throw new IOException(
          "all columns of a sparse .npz file are features, so no option can name one");
    }
    format = take(open("format")).text(0);
    ArrayRecords shape = open("shape");
    rows = whole(shape, 1, Table.MAX_ROWS);
    width = archive.rows("shape") == 2 ? whole(shape, 1, Columns.MAX_SPARSE) : 0;
    entries = archive.rows("data");
    if (width == 0 || !List.of("csr", "csc", "coo").contains(format)) {
      throw Source.notRead(
          "a sparse array of SciPy's format " + Cells.quote(format),
          "save matrix.tocsr(), with two dimensions, instead");
    }
    archive.zip.requireWithinLimit((long) ROW_BYTES * rows);
    if (format.equals("csr")) {
      pointers = open("indptr");
      indices = open("indices");
      data = open("data");
      whole(pointers, 0, 0);
    } else {
      sort();
    }
    return super.sample(roles);
  }

  /** Counts the entries of each row in one pass, and puts them in place in a second. */
  private void sort() throws IOException {
    Memory.requireOffHeap(4.0 * rows + 20.0 * entries, "a sparse matrix of " + rows + " rows");
    ends = arena.allocate(JAVA_INT, rows + 1L);
    forEach(
        (row, _, _) ->
            ends.setAtIndex(JAVA_INT, row + 1L, ends.getAtIndex(JAVA_INT, row + 1L) + 1));
    for (long row = 1; row <= rows; row++) {
      ends.setAtIndex(
          JAVA_INT, row, ends.getAtIndex(JAVA_INT, row) + ends.getAtIndex(JAVA_INT, row - 1));
    }
    sortedColumns = arena.allocate(JAVA_INT, entries);
    sortedValues = arena.allocate(JAVA_DOUBLE, entries);
    forEach(
        (row, column, value) -> {
          int at = ends.getAtIndex(JAVA_INT, row);
          ends.setAtIndex(JAVA_INT, row, at + 1);
          sortedColumns.setAtIndex(JAVA_INT, at, column);
          sortedValues.setAtIndex(JAVA_DOUBLE, at, value);
        });
  }

  private void forEach(Entries action) throws IOException {
    boolean coordinates = format.equals("coo");
    ArrayRecords rowOf = open(coordinates ? "row" : "indices");
    ArrayRecords columnOf = open(coordinates ? "col" : "indptr");
    ArrayRecords values = open("data");
    int column = -1;
    int end = coordinates ? 0 : whole(columnOf, 0, 0);
    for (int entry = 0; entry < entries; entry++) {
      if (coordinates) {
        column = whole(columnOf, 0, width - 1);
      }
      while (!coordinates && entry == end) {
        end = whole(columnOf, ++column < width ? entry : entries + 1, entries);
      }
      action.accept(whole(rowOf, 0, rows - 1), column, take(values).number(0));
    }
    finish(rowOf, columnOf, values);
  }

  @Override
  protected boolean read(Fields row) throws IOException {
    if (next == rows) {
      if (pointers != null && indices != null && data != null) {
        finish(pointers, indices, data);
      }
      return false;
    }
    NumberList list = row.at(next).setList(0).clearSparse(width);
    int end = pointers == null ? ends.getAtIndex(JAVA_INT, next) : whole(pointers, done, entries);
    for (; done < end; done++) {
      if (indices == null || data == null) {
        list.add(
            sortedColumns.getAtIndex(JAVA_INT, done), sortedValues.getAtIndex(JAVA_DOUBLE, done));
      } else {
        list.add(whole(indices, 0, width - 1), take(data).number(0));
      }
    }
    list.sort(true);
    next++;
    return true;
  }

  @Override
  public String place(long line, int column, int index) {
    return "row %s, column %s (counted from 0)".formatted(line, Math.max(0, index));
  }

  private ArrayRecords open(String name) throws IOException {
    opened.add(archive.open(name));
    return opened.getLast();
  }

  /** Reads arrays to their ends, where their checksums are verified. */
  private static void finish(ArrayRecords... arrays) throws IOException {
    for (ArrayRecords array : arrays) {
      Fields rest = array.next();
      while (rest != null) {
        rest = array.next();
      }
    }
  }

  private static Fields take(ArrayRecords array) throws IOException {
    Fields value = array.next();
    if (value == null) {
      throw new IOException("the sparse matrix is damaged: one of its arrays is too short");
    }
    return value;
  }

  private static int whole(ArrayRecords array, int least, int most) throws IOException {
    double value = take(array).number(0);
    if (!(value >= least && value <= most)) {
      throw new IOException(
          "the sparse matrix is damaged or too large: it has an index or size of %s, outside %s to %s"
              .formatted(Numbers.format(value), least, most));
    }
    return (int) value;
  }

  @Override
  public void close() throws IOException {
    try (arena) {
      for (ArrayRecords array : opened) {
        array.close();
      }
    }
  }
}
