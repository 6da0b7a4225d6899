package dev.spectralbridges.io.formats;

import dev.spectralbridges.io.source.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the parts of a table among the files of a folder or an archive. */
final class Folder {
  private static final int DEEPEST = 32;

  private Folder() {}

  /** Returns the paths of all files in a folder, with slashes. */
  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
          .toList();
    }
  }

  /**
   * Returns the files that hold data, with part 2 before part 10. Writers hide their others behind
   * a dot or an underscore.
   */
  static List<String> parts(List<String> files) throws IOException {
    if (files.stream()
        .anyMatch(
            file ->
                file.matches("(.*/)?(_delta_log/.*|\\.hoodie/.*|metadata/.*\\.metadata\\.json)"))) {
      throw Source.notRead(
          "a table of Delta Lake, Hudi or Iceberg, whose folder may hold deleted rows",
          "export it as plain Parquet");
    }
    if (files.stream().anyMatch(file -> file.startsWith("_temporary/"))) {
      throw new IOException(
          "the folder holds _temporary, so the job that writes it has not finished");
    }
    Pattern digits = Pattern.compile("[0-9]+");
    return files.stream()
        .filter(file -> !file.matches("(.*/)?[._][^/=]*(/.*)?"))
        .sorted(
            Comparator.comparing(
                file ->
                    digits
                        .matcher(file)
                        .replaceAll(
                            number ->
                                "0".repeat(Math.max(0, 20 - number.group().length()))
                                    + number.group())))
        .toList();
  }
}
