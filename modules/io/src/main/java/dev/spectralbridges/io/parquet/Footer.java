package dev.spectralbridges.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The footer of a Parquet file, with each field of the schema renamed to its number, and without
 * the groups that have no rows.
 *
 * <p>The library finds columns by name even when it is given their position. So it reads another
 * column than the one asked for if two share a name, and none if a name has a dot. It also fails on
 * an empty group. The footer is in Thrift's compact protocol, of which this knows only how to skip.
 */
final class Footer {
  private static final int SCHEMA = 2;
  private static final int GROUPS = 4;
  private static final int ROWS_OF_GROUP = 3;
  private static final int NAME = 4;
  private static final int CHILDREN = 5;
  private static final int DEEPEST = 200;

  /** Thrift's types. */
  private static final int BYTE = 3;

  private static final int INT = 5;
  private static final int LONG = 6;
  private static final int DOUBLE = 7;
  private static final int BINARY = 8;
  private static final int LIST = 9;
  private static final int STRUCT = 12;

  private final ByteBuffer in;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final List<String> names = new ArrayList<>();
  private int copied;

  /** Renames the fields of a footer's bytes. */
  Footer(ByteBuffer bytes) throws IOException {
    in = bytes;
    try {
      for (int id = 0, header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
        id = fieldId(header, id);
        if (id == SCHEMA && (header & 0xf) == LIST) {
          renameSchema();
        } else if (id == GROUPS && (header & 0xf) == LIST) {
          dropEmptyGroups();
          break;
        } else {
          skip(header & 0xf, 0);
        }
      }
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw damaged();
    }
    copyTo(in.limit());
  }

  byte[] renamed() {
    return out.toByteArray();
  }

  /** Returns the name that the file gives a field. */
  String name(String renamed) {
    return names.get(Integer.parseInt(renamed));
  }

  private void renameSchema() throws IOException {
    Deque<Long> open = new ArrayDeque<>(); // The children that each open group has yet to get.
    for (long left = size(in.get() & 0xff); left > 0; left--) {
      if (!open.isEmpty()) {
        open.push(open.pop() - 1);
      }
      for (int id = 0, header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
        id = fieldId(header, id);
        if (id == NAME && (header & 0xf) == BINARY) {
          rename();
        } else if (id == CHILDREN && (header & 0xf) == INT) {
          open.push(varint() >>> 1);
        } else {
          skip(header & 0xf, 0);
        }
      }
      if (open.size() > DEEPEST) {
        throw new IOException(
            "the Parquet schema is nested more than " + DEEPEST + " deep, the limit");
      }
      while (!open.isEmpty() && open.getFirst() == 0) {
        open.pop();
      }
    }
  }

  private void dropEmptyGroups() throws IOException {
    copyTo(in.position());
    List<byte[]> kept = new ArrayList<>();
    for (int left = length(size(in.get() & 0xff)); left > 0; left--) {
      int start = in.position();
      boolean empty = false;
      for (int id = 0, header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
        id = fieldId(header, id);
        if (id == ROWS_OF_GROUP && (header & 0xf) == LONG) {
          empty = varint() == 0;
        } else {
          skip(header & 0xf, 0);
        }
      }
      if (!empty) {
        kept.add(new byte[in.position() - start]);
        in.get(start, kept.getLast());
      }
    }
    copied = in.position();
    out.write(0xf0 | STRUCT);
    int size = kept.size();
    for (; size > 0x7f; size >>= 7) {
      out.write(size | 0x80);
    }
    out.write(size);
    kept.forEach(out::writeBytes);
  }

  private void rename() throws IOException {
    copyTo(in.position());
    byte[] name = new byte[length(varint())];
    in.get(name);
    copied = in.position();
    byte[] number = Integer.toString(names.size()).getBytes(UTF_8);
    out.write(number.length);
    out.writeBytes(number);
    names.add(new String(name, UTF_8));
  }

  private void copyTo(int end) {
    byte[] part = new byte[end - copied];
    in.get(copied, part);
    out.writeBytes(part);
    copied = end;
  }

  private void skip(int type, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw damaged();
    }
    switch (type) {
      case 1, 2 -> {} // A boolean field is its own type.
      case BYTE -> in.get();
      case 4, INT, LONG -> varint();
      case DOUBLE -> in.getLong();
      case BINARY -> {
        int length = length(varint());
        in.position(in.position() + length);
      }
      case LIST, 10 -> {
        int header = in.get() & 0xff;
        for (int left = length(size(header)); left > 0; left--) {
          skip(Math.max(BYTE, header & 0xf), depth + 1);
        }
      }
      case STRUCT -> {
        for (int header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
          fieldId(header, 0);
          skip(header & 0xf, depth + 1);
        }
      }
      default -> throw damaged();
    }
  }

  private int fieldId(int header, int previous) {
    return header >> 4 == 0 ? (int) (varint() >>> 1) : previous + (header >> 4);
  }

  private long size(int header) {
    return header >> 4 == 0xf ? varint() : header >> 4;
  }

  private int length(long declared) throws IOException {
    if (declared < 0 || declared > in.remaining()) {
      throw damaged();
    }
    return (int) declared;
  }

  private long varint() {
    long value = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = in.get();
      value |= (long) (next & 0x7f) << shift;
    }
    return value;
  }

  private static IOException damaged() {
    return new IOException("the footer of the Parquet file is damaged");
  }
}
