package dev.spectralbridges.io.source;

import dev.spectralbridges.data.internal.Checks;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;

/** Reads a {@link Dialect} from the words of the options that settle it. */
public final class DialectWords {
  private static final List<String> NAMES =
      List.of(
          "separator", "decimal", "encoding", "header", "ignore-lines", "quotes", "sheet", "entry");

  private record Lines(long first, long last) {}

  private DialectWords() {}

  /** Takes the value of each option that is given, under its name without dashes. */
  public static Dialect parse(Map<String, String> words, boolean keepsBlanks) {
    words
        .keySet()
        .forEach(
            name ->
                Checks.option(
                    NAMES.contains(name),
                    "the option",
                    name,
                    "one of " + String.join(", ", NAMES)));
    Function<String, Optional<String>> given = name -> Optional.ofNullable(words.get(name));
    return new Dialect(
        given.apply("separator").map(DialectWords::separator).orElse(null),
        given.apply("decimal").map(DialectWords::decimalMark).orElse(null),
        given.apply("encoding").map(DialectWords::charset).orElse(null),
        given.apply("header").map(DialectWords::isYes).orElse(null),
        given
            .apply("ignore-lines")
            .map(ranges -> lines(List.of(ranges.split(",", -1))))
            .orElse(null),
        given.apply("quotes").map(DialectWords::quoting).orElse(null),
        words.get("sheet"),
        words.get("entry"),
        keepsBlanks);
  }

  private static Dialect.Quoting quoting(String text) {
    Checks.option(
        text.matches("(?i)double|backslash|none"), "--quotes", text, "double, backslash or none");
    return Dialect.Quoting.valueOf(text.toUpperCase(Locale.ROOT));
  }

  private static char separator(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "blanks", "blank", "space" -> Dialect.BLANKS;
      default -> {
        Checks.option(
            text.matches("[^\"\\r\\n0-9]") && text.length() == 1,
            "--separator",
            text,
            "comma, semicolon, tab, blanks, or one character that is no digit or quote");
        yield text.charAt(0);
      }
    };
  }

  private static char decimalMark(String text) {
    Checks.option(text.matches("(?i)point|comma|[.,]"), "--decimal", text, "point or comma");
    return text.matches("(?i)point|\\.") ? '.' : ',';
  }

  private static Charset charset(String name) {
    Charset charset = Charset.forName(name, null);
    if (charset == null) {
      throw new IllegalArgumentException(
          "--encoding is " + name + "; it must be a known name, such as windows-1251 or Shift_JIS");
    }
    return charset;
  }

  private static boolean isYes(String text) {
    Checks.option(text.matches("(?i)yes|no"), "--header", text, "yes or no");
    return text.equalsIgnoreCase("yes");
  }

  private static LongPredicate lines(List<String> ranges) {
    List<Lines> all = ranges.stream().map(DialectWords::range).toList();
    return line -> {
      for (Lines lines : all) {
        if (line >= lines.first() && line <= lines.last()) {
          return true;
        }
      }
      return false;
    };
  }

  private static Lines range(String text) {
    String allowed = "lines counted from 1, or ranges such as 1-3";
    Checks.option(text.matches("[1-9][0-9]{0,17}(-[0-9]{1,18})?"), "--ignore-lines", text, allowed);
    int dash = text.indexOf('-');
    long last = Long.parseLong(text.substring(dash + 1));
    long first = dash < 0 ? last : Long.parseLong(text.substring(0, dash));
    Checks.option(first <= last, "--ignore-lines", text, allowed);
    return new Lines(first, last);
  }
}
