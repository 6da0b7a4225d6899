package dev.spectralbridges.io;

import dev.spectralbridges.data.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV, NumPy .npy and IDX files, gzipped or not. The content tells the format, not the name.
 * The path {@code -} is standard input.
 *
 * <p>Every {@link IOException} has a message for users that names the file, the place and the
 * cause.
 */
public final class Tables {
  private Tables() {}

  /**
   * Reads the numeric columns, apart from ids and the ignored ones. The caller closes the result.
   */
  public static Matrix readMatrix(Path file, String... ignoredColumns) throws IOException {
    return read(file, new Selection(List.of(), List.of(ignoredColumns), null, List.of())).matrix();
  }

  /** Reads the selected columns in one pass. The caller closes the result. */
  public static Table read(Path file, Selection selection) throws IOException {
    try (Source source = Source.open(file)) {
      ArrayHeader array = arrayHeader(source);
      return array == null
          ? CsvTable.read(source, selection)
          : ArrayTable.read(source, array, selection);
    } catch (IOException | IllegalArgumentException e) {
      throw Source.failure(file, e);
    }
  }

  /**
   * Reads labels as classes numbered from 0 in the labels' sorted order, with −1 for an empty
   * label.
   *
   * @param column a name or a position from 1, or null if the file has one column besides its ids
   */
  public static int[] readClasses(Path file, @Nullable String column) throws IOException {
    try (Source source = Source.open(file)) {
      ArrayHeader array = arrayHeader(source);
      return array == null
          ? CsvClasses.read(source, column)
          : ArrayTable.readClasses(source, array, column);
    } catch (IOException | IllegalArgumentException e) {
      throw Source.failure(file, e);
    }
  }

  /** Reads the header of a binary array, or returns null and consumes nothing if this is text. */
  private static @Nullable ArrayHeader arrayHeader(Source source) throws IOException {
    return switch (Format.of(source.peek(Format.MAGIC_BYTES))) {
      case NPY -> NpyHeader.read(source);
      case IDX -> IdxHeader.read(source);
      case TEXT -> null;
    };
  }
}
