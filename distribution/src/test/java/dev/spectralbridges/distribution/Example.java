package dev.spectralbridges.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Java block of a Markdown page, made into a source file: whole if it has a main method, and else
 * as the body of one.
 *
 * @param line the line of the opening fence
 * @param source the file, in which the block's lines keep the numbers that they have on the page
 */
record Example(int line, String source) {
  private static final Pattern OPENING =
      Pattern.compile("(?im)^[ \\t]*(`{3,}|~{3,})[ \\t]*java\\b.*\\n");
  private static final Pattern GIVEN = Pattern.compile("(?s)<!-- given:((?:(?!-->).)*)-->\\s*\\z");
  private static final Pattern IMPORT = Pattern.compile("(?m)^[ \\t]*import [^;]+;");
  private static final Pattern MAIN = Pattern.compile("\\bvoid main\\(");
  private static final Pattern MODULE = Pattern.compile("(?m)^\\s*(open )?module [\\w.]+ \\{");

  static List<Example> findAll(String page) {
    List<Example> examples = new ArrayList<>();
    Matcher opening = OPENING.matcher(page);
    while (opening.find()) {
      String before = page.substring(0, opening.start());
      int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
      int end = page.indexOf(opening.group(1), opening.end());
      if (end < 0) {
        throw new IllegalArgumentException("the block at line " + line + " is not closed");
      }
      String code = "\n".repeat(line) + page.substring(opening.end(), end);
      Matcher given = GIVEN.matcher(before);
      boolean whole = MAIN.matcher(code).find() || MODULE.matcher(code).find();
      examples.add(
          new Example(line, whole ? code : wrap(given.find() ? given.group(1) : "", code)));
    }
    return examples;
  }

  /** Puts statements into a main method. All that is added in front goes on the first line. */
  private static String wrap(String given, String code) {
    String statements = given.replace('\n', ' ') + code;
    StringBuilder source = new StringBuilder();
    source.append("import dev.spectralbridges.*; import dev.spectralbridges.data.*;");
    IMPORT.matcher(code).results().forEach(found -> source.append(found.group()));
    source.append("void main() throws Exception {");
    return source.append(IMPORT.matcher(statements).replaceAll("")).append("}\n").toString();
  }

  boolean isModuleDeclaration() {
    return MODULE.matcher(source).find();
  }
}
