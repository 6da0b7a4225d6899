package dev.spectralbridges.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.HardwoodContext;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The Parquet files that make one table. Their columns are matched by name, and folders named
 * {@code key=value} add columns.
 */
final class Parts implements Closeable {
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** One file, with its columns under the table's names, and the values that its folders give. */
  record Part(
      ParquetFile file, Map<Integer, ParquetFile.Column> stored, Map<Integer, String> given) {}

  final List<Part> all = new ArrayList<>();
  private final List<ParquetFile> opened = new ArrayList<>();
  private final HardwoodContext context = HardwoodContext.create();
  private final Map<String, Integer> positions = new HashMap<>();
  private Columns columns = Columns.unnamed(0);
  private long rows;

  /**
   * Adds a file under its path in the folder, which is empty for a lone file. Files without rows
   * are passed over.
   */
  void add(String path, Path location) throws IOException {
    ParquetFile file = new ParquetFile(location, context);
    opened.add(file);
    rows += file.rows();
    if (file.columns.size() > Columns.MAX || rows > Table.MAX_ROWS) {
      throw new IOException(
          "it declares %s rows and %s columns; the limits are %s and %s"
              .formatted(rows, file.columns.size(), Table.MAX_ROWS, Columns.MAX));
    }
    if (file.rows() == 0) {
      return;
    }
    List<String> own =
        file.columns.stream()
            .filter(column -> !column.inner())
            .map(ParquetFile.Column::name)
            .toList();
    Map<String, String> keys = keys(path);
    keys.keySet().removeIf(own::contains);
    Columns ofFile = Columns.named(Stream.concat(own.stream(), keys.keySet().stream()).toList());
    file.columns.stream().skip(own.size()).forEach(column -> ofFile.addExtra(column.name()));
    if (all.isEmpty()) {
      columns = ofFile;
      for (int column = 0; column < columns.count(); column++) {
        positions.put(key(columns, column), column);
        LeftOut.Reason reason = file.notes.reasons.get(columns.name(column));
        if (reason != null) {
          columns.declare(column, reason);
        }
      }
    }
    Part part = new Part(file, new HashMap<>(), new HashMap<>());
    for (int column = 0; column < ofFile.count(); column++) {
      Integer place = positions.get(key(ofFile, column));
      boolean inner = column >= ofFile.ownCount();
      if (!inner && (place == null || ofFile.ownCount() != columns.ownCount())) {
        throw new IOException(
            "its columns are not those of the first part: here "
                + ofFile.listing()
                + ", and there "
                + columns.listing());
      }
      if (place != null && (inner || column < own.size())) {
        part.stored.put(place, file.columns.get(inner ? column - keys.size() : column));
      } else if (place != null) {
        part.given.put(place, keys.getOrDefault(ofFile.name(column), ""));
      }
    }
    all.add(part);
  }

  private static String key(Columns columns, int column) {
    return (column < columns.ownCount() ? "" : "\0") + columns.name(column);
  }

  private static Map<String, String> keys(String path) {
    Map<String, String> keys = new LinkedHashMap<>();
    List<String> steps = List.of(path.split("/", -1));
    for (String folder : steps.subList(0, steps.size() - 1)) {
      int sign = folder.indexOf('=');
      if (sign > 0) {
        keys.put(
            unescape(folder.substring(0, sign)),
            folder.endsWith("=" + NO_VALUE) ? "" : unescape(folder.substring(sign + 1)));
      }
    }
    return keys;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  Columns columns() {
    return columns;
  }

  int rows() {
    return (int) rows;
  }

  /** Refuses columns that would decode to far more than the files hold. */
  void requirePlausible(int[] needed) throws IOException {
    double bytes = 0;
    for (Part part : all) {
      bytes +=
          Arrays.stream(needed)
              .mapToObj(part.stored::get)
              .filter(Objects::nonNull)
              .mapToDouble(part.file::decodedBytes)
              .sum();
    }
    Source.requirePlausible((long) bytes, storedBytes());
  }

  long storedBytes() {
    return all.stream().mapToLong(part -> part.file.storedBytes()).sum();
  }

  /** Tells whether a column is stored, and passes a test, in every part. */
  boolean inAll(int column, Predicate<ParquetFile.Column> test) {
    return all.stream()
        .map(part -> part.stored.get(column))
        .allMatch(stored -> stored != null && test.test(stored));
  }

  @Override
  public void close() throws IOException {
    try (context) {
      for (ParquetFile file : opened) {
        file.close();
      }
    }
  }
}
