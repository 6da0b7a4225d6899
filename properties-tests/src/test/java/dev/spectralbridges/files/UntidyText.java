package dev.spectralbridges.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** Writes random tables as text, with odd cells, odd lines and a few faults among their rows. */
final class UntidyText {
  private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");
  private static final List<String> ODD_NUMBERS =
      List.of(
          "-0",
          "+7",
          "007",
          ".5",
          "-.5",
          "1e3",
          "2.5E-7",
          " 4",
          "4 ",
          "9007199254740993",
          "9999999999999999999",
          "18446744073709551617",
          "0.1234567890123456789",
          "-0.000000000000000000000000123");
  private static final List<String> FAULTS =
      List.of(
          "",
          "",
          "1.",
          "−3",
          "4\u00a0",
          "NA",
          "?",
          "-",
          ".",
          "--1",
          "1-",
          "1.2.3",
          "1e999",
          "12 kg",
          "1,234",
          "1 2",
          "1'234.5",
          "\"",
          "\"1\"x",
          " \"2\"",
          "#3",
          "[1, 2]",
          "[]",
          "[1, nan, 3]",
          "%",
          "{2}");
  private static final List<String> IN_TEXT =
      List.of("a", "é", "b c", ",", ";", "\t", "\"", "\\", "\n", "\r\n", "\r", "\n1,2\n", "😀");
  private static final List<String> ODD_LINES = List.of("", "", " ", "# a note");

  private final Random random;
  private final String lineEnd;
  private final double faultRate;
  private final StringBuilder text = new StringBuilder();

  UntidyText(Random random) {
    this.random = random;
    lineEnd = random.nextInt(4) == 0 ? "" : pick(LINE_ENDS);
    faultRate = pick(List.of(0.0, 0.0005, 0.003));
  }

  /** Returns CSV with the columns x and name, and perhaps y, z and the lists v. */
  String csv(int rows) {
    String separator = pick(List.of(",", ",", ";", "\t", " "));
    char mark = random.nextInt(4) == 0 ? ',' : '.';
    String escapedQuote = random.nextInt(5) == 0 ? "\\\"" : "\"\"";
    List<String> names = new ArrayList<>(List.of("x", "name", "y", "z", "v"));
    names.removeIf(name -> "yzv".contains(name) && random.nextBoolean());
    Collections.shuffle(names, random);
    line(String.join(separator, names));
    for (int row = 0; row < rows; row++) {
      StringJoiner cells = new StringJoiner(separator);
      for (String name : names) {
        String cell =
            switch (name) {
              case "name" -> random.nextInt(4) > 0 ? "n" : "n" + pick(IN_TEXT) + pick(IN_TEXT);
              case "v" -> List.of(number(), number(), number()).toString();
              default -> number().replace('.', mark);
            };
        if (cell.contains(separator) || cell.matches("(?s).*[\"\t\r\n].*") || rarely()) {
          String inner = escapedQuote.startsWith("\\") ? cell.replace("\\", "\\\\") : cell;
          cell = '"' + inner.replace("\"", escapedQuote) + '"';
        }
        cells.add(orFault(cell));
      }
      line(cells + (rarely() ? separator : ""));
      if (rarely()) {
        line(random.nextBoolean() ? pick(ODD_LINES) : separator.repeat(names.size() - 1));
      }
    }
    return end();
  }

  /** Returns ARFF with the attributes x, name and y. */
  String arff(int rows) {
    line("@relation r");
    List.of("x real", "name string", "y real").forEach(words -> line("@attribute " + words));
    line("@data");
    for (int row = 0; row < rows; row++) {
      String name = pick(List.of("n", "5", "'a,1'", "'a,1,b'", "\"é\""));
      String separator = rarely() ? pick(List.of(" ", ", ", " ,")) : ",";
      String values = String.join(separator, orFault(number()), name, orFault(number()));
      line(rarely() ? pick(List.of("", "% 1,2,3", "{0 1,2 3}", values + ",{2}")) : values);
    }
    return end();
  }

  /** Returns lines of a word and three numbers, below a line that counts them. */
  String words(int rows) {
    line(rows + " 3");
    for (int row = 0; row < rows; row++) {
      StringJoiner cells = new StringJoiner(rarely() ? "  " : " ");
      cells.add(row > 0 && rarely() ? pick(List.of("\"", "at 5", "7", "é ,")) : "word");
      for (int i = 0; i < 3; i++) {
        cells.add(row == 0 ? "0.5" : orFault(number()));
      }
      line(cells + (rarely() ? " " : ""));
    }
    return end();
  }

  private String number() {
    return switch (random.nextInt(10)) {
      case 0 -> pick(ODD_NUMBERS);
      case 1, 2 -> Double.toString(random.nextGaussian());
      case 3, 4, 5 -> String.format(Locale.ROOT, "%.2f", 100 * random.nextGaussian());
      default -> Integer.toString(random.nextInt(-20, 20));
    };
  }

  private String orFault(String cell) {
    return random.nextDouble() < faultRate ? pick(FAULTS) : cell;
  }

  private void line(String line) {
    text.append(line).append(lineEnd.isEmpty() ? pick(LINE_ENDS) : lineEnd);
  }

  private String end() {
    return random.nextBoolean() ? text.toString() : text.toString().stripTrailing();
  }

  private boolean rarely() {
    return random.nextInt(20) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
