package dev.spectralbridges.io.libsvm;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.TextLines;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A cursor over the rows of LIBSVM text: {@code [labels] [qid:n] index:value ... [# comment]}. */
public final class LibsvmLines {
  static final int MAX_INDEX = Columns.MAX_SPARSE;
  private static final int MAX_TOKEN = 1 << 10;
  private static final String LABEL = "[-+−]?[0-9.][-+0-9.,eE]*+|(?i:nan?)";

  private final TextLines lines;
  private final NumberList entries = new NumberList();
  private String label = "";

  LibsvmLines(Text text) {
    lines = new TextLines(text);
  }

  /**
   * Decides by the first line that has more than labels. A table has no {@code 3:0.5} there, unless
   * that is a time.
   */
  public static boolean recognises(Text text) {
    if (text.dialect().separator() != null || text.start().indexOf(':') < 0) {
      return false;
    }
    List<List<String>> pairs = new ArrayList<>();
    boolean tableLike = false;
    for (String line : text.firstLines(Records.SAMPLE_ROWS)) {
      int comment = line.indexOf('#');
      List<String> tokens =
          List.of(Cells.trim(comment < 0 ? line : line.substring(0, comment)).split("\\h+", 16));
      int labels = 0;
      while (labels < tokens.size()
          && tokens.get(labels).matches(LABEL)
          && (labels == 0 || tokens.get(labels - 1).endsWith(","))) {
        labels++;
      }
      if (labels == tokens.size() || tokens.getFirst().isEmpty()) {
        continue;
      }
      List<String> rest = tokens.subList(labels, tokens.size());
      String lastLabel = labels == 0 ? "" : tokens.get(labels - 1);
      if (pairs.isEmpty()
          && !(isPair(rest.getFirst())
              && !lastLabel.endsWith(",")
              && (rest.size() == 1 || rest.get(1).indexOf(':') > 0))) {
        return false;
      }
      pairs.add(rest);
      tableLike |= labels == 0 || lastLabel.contains(".") || line.indexOf('\t') >= 0;
    }
    return !pairs.isEmpty() && !areTimes(pairs, tableLike);
  }

  private static boolean isPair(String token) {
    return token.matches("(qid|-?[0-9]++):[^:,;]++");
  }

  /**
   * Every line has as many times as the next, and a clock writes 9:05 where a count would be 9:5.
   */
  private static boolean areTimes(List<List<String>> lines, boolean tableLike) {
    int count = lines.getFirst().size();
    List<String> all = lines.stream().flatMap(List::stream).toList();
    if (!lines.stream().allMatch(line -> line.size() == count)
        || !all.stream().allMatch(token -> token.matches("[0-9]{1,4}:[0-5][0-9](\\.[0-9]+)?"))) {
      return false;
    }
    boolean clock = all.stream().anyMatch(token -> token.matches("0[0-9].*|.*:0.*"));
    long hours =
        all.stream().map(token -> token.substring(0, token.indexOf(':'))).distinct().count();
    return clock || (tableLike && count <= 2 && hours > count);
  }

  /** Moves to the next row, past blank lines and comments. */
  boolean next() throws IOException {
    while (lines.next()) {
      char[] chars = lines.chars();
      int end = 0;
      while (end < lines.length() && chars[end] != '#') {
        end++;
      }
      label = "";
      entries.clearSparse(MAX_INDEX + 1);
      int from = lines.skipBlanks(0);
      if (from >= end) {
        continue;
      }
      while (from < end) {
        int to = Math.min(end, lines.skipWord(from));
        addToken(chars, from, to);
        from = lines.skipBlanks(to);
      }
      // The format asks for rising indices, but scripts that write it from a hash table forget.
      int twice = entries.sort(false);
      if (twice >= 0) {
        throw fault("the index " + twice + " comes twice");
      }
      return true;
    }
    return false;
  }

  long line() {
    return lines.line();
  }

  String label() {
    return label;
  }

  /** Returns the row's values at their indices as written, with NaN for a missing one. */
  NumberList entries() {
    return entries;
  }

  IOException fault(String problem) {
    return lines.fault(problem);
  }

  private void addToken(char[] chars, int from, int to) throws IOException {
    if (to - from + label.length() > MAX_TOKEN) {
      throw fault("a field is longer than " + MAX_TOKEN + " characters, the limit");
    }
    int colon = from;
    int index = 0;
    while (colon < to && chars[colon] >= '0' && chars[colon] <= '9') {
      index = Math.min(MAX_INDEX + 1, 10 * index + (chars[colon++] - '0'));
    }
    if (colon == from || colon == to || chars[colon] != ':') {
      String word = lines.substring(from, to);
      if (entries.count() == 0 && (label.isEmpty() || label.endsWith(",")) && word.matches(LABEL)) {
        label += word.replace('−', '-');
      } else if (entries.count() > 0 || !word.startsWith("qid:")) {
        throw fault(Cells.quote(word) + " is not of the form index:value");
      }
      return;
    }
    if (index > MAX_INDEX) {
      throw fault(
          "the index %s is above %s, the limit"
              .formatted(Cells.quote(lines.substring(from, colon)), MAX_INDEX));
    }
    double value = Numbers.parse(chars, colon + 1, to, '.');
    if (!Float.isFinite((float) value) && !Cells.isMissing(lines.substring(colon + 1, to))) {
      throw new IOException(
          "line %s, index %s: %s is not a finite number within the range of a float"
              .formatted(line(), index, Cells.quote(lines.substring(colon + 1, to))));
    }
    entries.add(index, value);
  }
}
