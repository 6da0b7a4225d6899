package dev.spectralbridges.io.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.io.json.JsonTree;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Columns;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The logs in which writers say which parts of a folder belong to its table. A failed or repeated
 * task leaves others beside them.
 */
final class CommitLogs {
  /** Tables whose logs may also delete single rows, and so are not followed. */
  static final Pattern LAKES =
      Pattern.compile(
          "(.*/)?(_delta_log/.*|\\.hoodie/.*|metadata/.*\\.metadata\\.json(\\.gz)?|snapshot/snapshot-[0-9]+|_versions/.*\\.manifest|(delete_)?delta_[0-9]{7}_[0-9]{7}.*/.*)");

  private static final Pattern BATCH =
      Pattern.compile("((?:.*/)?)_spark_metadata/([0-9]{1,18})(\\.compact)?");
  private static final Pattern MARKER = Pattern.compile("((?:.*/)?)_(started|committed)_([^/]+)");
  private static final Pattern TRANSACTION = Pattern.compile("((?:.*/)?)[^/]*-tid-([0-9]+)-[^/]*");
  private static final Pattern SUMMARY = Pattern.compile("((?:.*/)?)_metadata");

  private final List<String> files;
  private final Folder.Contents contents;

  CommitLogs(List<String> files, Folder.Contents contents) {
    this.files = files;
    this.contents = contents;
  }

  static boolean isLog(String file) {
    return Stream.of(BATCH, MARKER, SUMMARY).anyMatch(log -> log.matcher(file).matches());
  }

  static IOException notFollowed() {
    return Source.notRead(
        "a table of Delta Lake, Hudi, Iceberg or the like, whose folder may hold deleted rows",
        "export it as plain Parquet");
  }

  /** Takes out the parts that no log has committed. */
  void keepCommitted(Set<String> parts) throws IOException {
    if (files.stream().anyMatch(LAKES.asMatchPredicate())) {
      throw notFollowed();
    }
    if (files.stream().anyMatch(file -> file.matches("(.*/)?_temporary/.*"))) {
      throw new IOException(
          "the folder holds _temporary, so the job that writes it has not finished");
    }
    followStreams(parts);
    followTransactions(parts);
    for (Matcher summary : matching(SUMMARY)) { // The footers of all parts, as Dask writes them.
      String footers = text(summary.group(), ISO_8859_1);
      List<String> below =
          parts.stream().filter(part -> part.startsWith(summary.group(1))).toList();
      List<String> unlisted =
          below.stream()
              .filter(
                  part -> !footers.contains(new String(fileName(part).getBytes(UTF_8), ISO_8859_1)))
              .toList();
      if (!unlisted.isEmpty() && unlisted.size() < below.size()) {
        throw new IOException(
            "%s lists some parts, but not %s; remove those, or else that list"
                .formatted(summary.group(), Columns.list(unlisted)));
      }
    }
  }

  /** Spark's streams log each batch, and now and then all so far in one compact file. */
  private void followStreams(Set<String> parts) throws IOException {
    for (List<Matcher> batches :
        matching(BATCH).stream().collect(Collectors.groupingBy(batch -> batch.group(1))).values()) {
      batches.sort(Comparator.comparingLong(batch -> Long.parseLong(batch.group(2))));
      Set<String> committed = new TreeSet<>();
      for (Matcher batch : batches) {
        if (batch.group(3) != null) {
          committed.clear();
        }
        for (Map<?, ?> entry : objects(batch.group())) {
          String name = fileName(String.valueOf(entry.get("path")));
          if ("delete".equals(entry.get("action"))) {
            committed.remove(name);
          } else {
            committed.add(name);
          }
        }
      }
      String root = batches.getFirst().group(1);
      parts.removeIf(part -> part.startsWith(root) && !committed.contains(fileName(part)));
      parts.forEach(part -> committed.remove(fileName(part)));
      if (!committed.isEmpty()) {
        throw new IOException(
            "the log _spark_metadata lists parts that are not there: "
                + Columns.list(List.copyOf(committed)));
      }
    }
  }

  /** Databricks marks the start and the end of each write, whose number its parts bear. */
  private void followTransactions(Set<String> parts) throws IOException {
    Set<String> begun = new HashSet<>();
    Set<String> added = new HashSet<>();
    for (Matcher marker : matching(MARKER)) {
      String folder = marker.group(1);
      begun.add(folder + marker.group(3));
      if (marker.group(2).equals("committed")) {
        List<Map<?, ?>> changes = objects(marker.group());
        JsonTree.texts(changes, "added").forEach(name -> added.add(folder + name));
        JsonTree.texts(changes, "removed").forEach(name -> parts.remove(folder + name));
      }
    }
    parts.removeIf(
        part -> {
          Matcher write = TRANSACTION.matcher(part);
          return write.matches()
              && begun.contains(write.group(1) + write.group(2))
              && !added.contains(part);
        });
  }

  private List<Matcher> matching(Pattern pattern) {
    return files.stream().map(pattern::matcher).filter(Matcher::matches).toList();
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private List<Map<?, ?>> objects(String log) throws IOException {
    try {
      return JsonTree.objects(text(log, UTF_8).replaceFirst("^v1\\b", ""));
    } catch (IOException e) {
      throw new IOException(
          "the commit log " + log + " cannot be read, so it is unknown which parts count", e);
    }
  }

  private String text(String file, Charset charset) throws IOException {
    try (Source source = contents.open(file)) {
      return new String(source.stream().readAllBytes(), charset);
    }
  }
}
