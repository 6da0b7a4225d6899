package dev.spectralbridges.io.formats;

import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Columns;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the parts of a table among the files of a folder or an archive. */
final class Folder {
  private static final int DEEPEST = 32;

  private Folder() {}

  /** Opens the files of a folder or an archive. */
  @FunctionalInterface
  interface Contents {
    Source open(String name) throws IOException;
  }

  static boolean isHidden(String file) {
    return file.matches("(.*/)?[._][^/=]*(/.*)?");
  }

  /** Refuses a partition, or the data, of a table whose log lies in a folder above it. */
  static void requireNoLogAbove(Path folder) throws IOException {
    for (Path inner = folder.toRealPath();
        inner.getParent() != null && String.valueOf(inner.getFileName()).matches(".+=.*|data");
        inner = Objects.requireNonNull(inner.getParent())) {
      Path outer = Objects.requireNonNull(inner.getParent());
      if (Files.isDirectory(outer.resolve("_spark_metadata"))) {
        throw new IOException("its commit log lies in " + outer + "; name that folder");
      }
      for (String log : List.of("_delta_log", ".hoodie", "metadata")) {
        if (Files.isDirectory(outer.resolve(log))
            && files(outer.resolve(log)).stream()
                .anyMatch(file -> CommitLogs.LAKES.matcher(log + "/" + file).matches())) {
          throw CommitLogs.notFollowed();
        }
      }
    }
  }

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
  static List<String> parts(List<String> files, Contents contents, List<String> notices)
      throws IOException {
    Set<String> parts =
        files.stream()
            .filter(file -> !isHidden(file))
            .collect(Collectors.toCollection(HashSet::new));
    int all = parts.size();
    new CommitLogs(files, contents).keepCommitted(parts);
    if (parts.size() < all) {
      notices.add(
          "parts that the folder's commit log does not list are left out: "
              + (all - parts.size())
              + " of "
              + all);
    }
    List<String> unknown =
        files.stream()
            .filter(
                file ->
                    isHidden(file)
                        && !CommitLogs.isLog(file)
                        && !file.matches("(.*/)?(\\..*|_SUCCESS|_common_metadata)"))
            .sorted()
            .toList();
    if (!unknown.isEmpty() && all > 1) {
      notices.add(
          "all parts are read, whatever these files may say of them: " + Columns.list(unknown));
    }
    Pattern digits = Pattern.compile("[0-9]+");
    return parts.stream()
        .sorted()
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
