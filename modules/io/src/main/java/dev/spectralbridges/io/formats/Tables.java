package dev.spectralbridges.io.formats;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.csv.QuoteFault;
import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file or a folder of any supported format. The content tells the format, not the name. The
 * path {@code -} is standard input.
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
    return read(file, selection, Dialect.DETECTED, Parallelism.allCores());
  }

  /** Reads the selected columns of a file that, if it is text, has this dialect. */
  public static Table read(Path file, Selection selection, Dialect dialect, Parallelism parallelism)
      throws IOException {
    return read(file, dialect, parallelism, notices -> new Purpose.OfTable(selection, notices));
  }

  /**
   * Quotes far down a text may show that its first lines were misjudged. A file can then be read
   * again.
   */
  private static <T> T read(
      Path file,
      Dialect dialect,
      Parallelism parallelism,
      Function<List<String>, Purpose<T>> purpose)
      throws IOException {
    try {
      try {
        return attempt(file, dialect, parallelism, false, purpose);
      } catch (QuoteFault fault) {
        boolean again =
            dialect.quoting() == null && !Source.isStandardInput(file) && Files.isRegularFile(file);
        for (Dialect.Quoting quoting :
            again
                ? List.of(Dialect.Quoting.BACKSLASH, Dialect.Quoting.NONE)
                : List.<Dialect.Quoting>of()) {
          try {
            return attempt(
                file, dialect.with(dialect.separator(), quoting), parallelism, true, purpose);
          } catch (IOException other) {
            fault.addSuppressed(other);
          }
        }
        throw fault;
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw Source.failure(file, e);
    } catch (OutOfMemoryError e) { // The parsers' buffers are free again, so the caller can go on.
      throw Source.failure(file, Memory.exhausted("reading it", e));
    }
  }

  private static <T> T attempt(
      Path file,
      Dialect dialect,
      Parallelism parallelism,
      boolean guessedQuoting,
      Function<List<String>, Purpose<T>> purpose)
      throws IOException {
    List<String> notices = new ArrayList<>();
    return new Opener<>(purpose.apply(notices), dialect, parallelism, guessedQuoting, notices)
        .read(file);
  }

  /** Returns the files that reading may open: of a folder, its parts and their logs. */
  public static List<Path> files(Path input) throws IOException {
    return !Files.isDirectory(input)
        ? List.of(input)
        : Folder.files(input).stream()
            .filter(file -> !Folder.isHidden(file) || CommitLogs.isLog(file))
            .map(input::resolve)
            .toList();
  }

  /** Reads the classes of {@link #readLabels} alone. */
  public static int[] readClasses(Path file, @Nullable String column) throws IOException {
    return readLabels(file, column, Dialect.DETECTED).labels().classes();
  }

  /**
   * Reads one label for each row.
   *
   * @param column a name or a position from 1, or null if the file leaves no doubt
   */
  public static LabelFile readLabels(Path file, @Nullable String column, Dialect dialect)
      throws IOException {
    return read(file, dialect, Parallelism.of(1), _ -> new Purpose.OfLabels(column));
  }
}
