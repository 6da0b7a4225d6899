package dev.spectralbridges.cli.input;

import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.DialectWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options that settle what a file leaves in doubt. */
final class DialectOptions {
  private final Map<String, Value<String>> single = new HashMap<>();
  private final Value<List<String>> ignoredLines;

  DialectOptions(Options options) {
    declare(options, "sheet", "NAME", "The sheet of a workbook, by name or position.");
    declare(
        options,
        "entry",
        "NAME",
        "The file in a zip archive, the array in .npz, or the key of the rows in JSON.");
    declare(options, "separator", "SEP", "comma, semicolon, tab, blanks or a character.");
    declare(options, "decimal", "MARK", "Decimal mark: point or comma.");
    declare(options, "quotes", "STYLE", "Quotes inside quotes: double, backslash or none.");
    declare(options, "encoding", "NAME", "Code page, such as windows-1251.");
    declare(options, "header", "yes|no", "Whether the first line holds names.");
    ignoredLines =
        options.list(
            "--ignore-lines", "1-3,9", String.class, "Lines that are no part of the table.");
  }

  private void declare(Options options, String name, String label, String description) {
    single.put(name, options.optional("--" + name, label, String.class, description));
  }

  Dialect dialect(boolean keepsBlanks) {
    Map<String, String> words = new HashMap<>();
    single.forEach((name, value) -> value.given().ifPresent(word -> words.put(name, word)));
    ignoredLines.given().ifPresent(ranges -> words.put("ignore-lines", String.join(",", ranges)));
    return DialectWords.parse(words, keepsBlanks);
  }
}
