package dev.spectralbridges.io.parquet;

import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one column of the table row by row, through all of its parts. */
final class ColumnCursor implements AutoCloseable {
  /** The mapped pages of a file are given back after about so many values of a column. */
  private static final int VALUES_BETWEEN_RELEASES = 1 << 20;

  private final Iterator<Parts.Part> parts;
  private final int column;
  private final boolean spelled;
  private Parts.Part part;
  private ParquetFile.@Nullable Column stored;
  private List<Leaf> leaves = List.of();
  private long left;
  private long values;

  ColumnCursor(Parts table, int column, boolean spelled) {
    parts = table.all.iterator();
    part = table.all.getFirst();
    this.column = column;
    this.spelled = spelled;
  }

  private void advance() throws IOException {
    if (left-- == 0) {
      close();
      part = parts.next();
      left = part.file().rows() - 1;
      stored = part.stored().get(column);
      leaves = stored == null ? List.of() : part.file().open(stored);
    }
  }

  /** Reads the next values of a column that holds numbers in every part. */
  void read(double[] into, int count) throws IOException {
    for (int at = 0; at < count; ) {
      advance();
      int run = (int) Math.min(count - at, left + 1);
      leaves.getFirst().read(into, at, at + run);
      left -= run - 1;
      at += run;
    }
  }

  /** Puts the next row's value into a field. */
  void read(Fields row, int field) throws IOException {
    advance();
    for (Leaf leaf : leaves) {
      leaf.next();
      values += leaf.to - leaf.from;
    }
    if (values > VALUES_BETWEEN_RELEASES) {
      values = 0;
      part.file().releasePages();
    }
    if (stored == null) {
      readGiven(row, field);
    } else if (leaves.isEmpty()) {
      row.set(field, Fields.Type.OTHER, "");
    } else if (stored.type() == Fields.Type.LIST) {
      readList(row.setList(field));
    } else {
      readSingle(stored, leaves.getFirst(), row, field);
    }
  }

  private void readGiven(Fields row, int field) {
    String text = part.given().getOrDefault(column, "");
    row.setNumber(field, Numbers.parse(text, '.'));
    if (Double.isNaN(row.number(field))) {
      row.set(field, Fields.Type.CELL, text);
    }
    row.spell(field, text);
  }

  private void readSingle(ParquetFile.Column kind, Leaf leaf, Fields row, int field) {
    boolean present = leaf.hasValue();
    if (!present || kind.type() == Fields.Type.NUMBER) {
      row.setNumber(field, present ? leaf.number(leaf.from) : Double.NaN);
    } else if (kind.type() == Fields.Type.DURATION) {
      row.setDuration(field, leaf.number(leaf.from) / kind.unitsPerSecond());
    } else {
      row.set(field, kind.type(), leaf.text());
    }
    if (spelled && kind.type() != Fields.Type.DURATION) {
      row.spell(field, row.type(field) == Fields.Type.MISSING ? "" : leaf.text());
    }
  }

  /** A vector of Spark ML has a type, which is 0 if it is sparse, a size, indices and values. */
  private void readList(NumberList list) throws IOException {
    Leaf data = leaves.getLast();
    if (leaves.size() == 1
        || !leaves.getFirst().hasValue()
        || leaves.getFirst().number(leaves.getFirst().from) != 0) {
      for (int at = data.from; at < data.to; at++) {
        list.add(data.number(at));
      }
      return;
    }
    Leaf indices = leaves.get(2);
    double size = leaves.get(1).hasValue() ? leaves.get(1).number(leaves.get(1).from) : -1;
    boolean valid = size >= 0 && indices.to - indices.from == data.to - data.from;
    list.clearSparse((int) size);
    for (int i = 0; valid && i < data.to - data.from; i++) {
      double index = indices.number(indices.from + i);
      valid = index >= 0 && index < size;
      list.add((int) index, data.number(data.from + i));
    }
    if (!valid || list.sort(false) >= 0) {
      throw new IOException("a sparse vector has indices that do not fit its size or its values");
    }
  }

  @Override
  public void close() {
    leaves.forEach(Leaf::close);
    leaves = List.of();
    part.file().releasePages();
  }
}
