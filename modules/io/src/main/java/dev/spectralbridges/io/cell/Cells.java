package dev.spectralbridges.io.cell;

import dev.spectralbridges.data.internal.Visible;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what the text of one cell is. */
public final class Cells {
  /** What a cell holds. */
  public enum Kind {
    /** A number as a person would see it, in any form, such as $1,200. */
    NUMBER,
    MISSING,
    /** Numbers in brackets, as an embedding is printed. */
    LIST,
    TEXT;

    public boolean isNumeric() {
      return this == NUMBER || this == LIST;
    }
  }

  private static final int QUOTED_LENGTH = 40;

  private static final Set<String> MISSING =
      Set.of(
          "", "-", "--", ".", "?", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null", "none",
          "\\n", "#n/a", "#div/0!", "#value!", "#num!", "#ref!", "#name?", "#null!", "#nv");

  /** Compiled only when a cell is neither a plain number nor missing. */
  private static final class Decorated {
    /** The errors of spreadsheets in any language, such as #SPILL! and #¡VALOR!. */
    static final Pattern ERROR =
        Pattern.compile("#[¡¿]?[\\p{Lu}/0]{3,12}[!?]|#GETTING_DATA|Err:[0-9]{3}");

    static final Pattern NUMBER =
        Pattern.compile(
            "[-+−–(<>'=\"\\p{Sc}\\h]{0,4}"
                + "(\\p{Nd}{1,3}([,.'’_\\h]\\p{Nd}{2}(?=,))*([,.'’_\\h]\\p{Nd}{3})+([.,]\\p{Nd}+)?"
                + "|\\p{Nd}*[.,]?\\p{Nd}+)([eEdD][-+−]\\p{Nd}+)?[-)%\"\\p{Sc}\\h]{0,3}"
                + "|[-+]?(?i:inf|infinity)");
  }

  private Cells() {}

  /** Classifies a trimmed cell. */
  public static Kind kind(String cell) {
    if (isPlainNumber(cell)) {
      return Kind.NUMBER;
    }
    if (isMissing(cell)) {
      return Kind.MISSING;
    }
    char first = cell.charAt(0);
    boolean word = Character.isLetter(first) && first != 'i' && first != 'I';
    if (!word && cell.length() <= QUOTED_LENGTH && Decorated.NUMBER.matcher(cell).matches()) {
      return Kind.NUMBER;
    }
    return ListText.mayBeList(cell)
            && ListText.parse(cell, new NumberList()) != ListText.Result.TEXT
        ? Kind.LIST
        : Kind.TEXT;
  }

  /** Returns 1 for true or yes and 0 for false or no, in any case, or else NaN. */
  public static double truthValue(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("yes")
        ? 1
        : cell.equalsIgnoreCase("false") || cell.equalsIgnoreCase("no") ? 0 : Double.NaN;
  }

  /** Spells a category or an id one way, since programs differ in how they write 1.0 and True. */
  public static String canonical(String text) {
    String cell = trim(text);
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return cell.toLowerCase(Locale.ROOT);
    }
    return cell.endsWith(".0") && isPlainNumber(cell) ? cell.substring(0, cell.length() - 2) : cell;
  }

  /**
   * A quarter of numbers is enough: a needless error costs one option, and a dropped feature the
   * result.
   */
  public static boolean areNumeric(long numbers, long others) {
    return numbers > 0 && 3 * numbers >= others;
  }

  public static boolean isPlainNumber(String cell) {
    return !Double.isNaN(Numbers.parse(cell, '.')) || !Double.isNaN(Numbers.parse(cell, ','));
  }

  public static boolean isMissing(String cell) {
    return (cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT)))
        || ((cell.startsWith("#") || cell.startsWith("Err:"))
            && Decorated.ERROR.matcher(cell).matches());
  }

  /** Includes the no-break spaces of spreadsheets and the invisible marks of pasted text. */
  public static boolean isBlank(char c) {
    return c <= ' '
        || (c >= 0xa0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Strips blanks, and spells accents one way so that equal names compare equal. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    String trimmed = cell.substring(from, to);
    for (int i = from; i < to; i++) {
      if (cell.charAt(i) >= 0x300 && cell.charAt(i) != 0xffff) { // That marks the end of any CSV.
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
      }
    }
    return trimmed;
  }

  /** Quotes a cell for a message: on one line, short, and with no control characters. */
  public static String quote(String cell) {
    String start = cell.length() > QUOTED_LENGTH ? cell.substring(0, QUOTED_LENGTH) + "..." : cell;
    return '"' + Visible.text(start) + '"';
  }
}
