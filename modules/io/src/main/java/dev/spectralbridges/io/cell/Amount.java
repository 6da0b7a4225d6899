package dev.spectralbridges.io.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as accounts and spreadsheets show it: $1,200, 12%, (91.0) or 91.0-.
 *
 * @param digits the number without its signs
 * @param unit a currency sign, the percent sign, or nothing
 * @param leads whether a currency sign comes first, as where commas mark thousands
 */
public record Amount(String digits, String unit, boolean negative, boolean leads) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<before>[-−+(\\p{Sc}\\h]{0,5})(?<digits>[0-9.,](?:[0-9.,'’\\h]{0,40}[0-9])?)(?<after>[-)%\\p{Sc}\\h]{0,4})");

  /** Returns null for anything else. */
  public static @Nullable Amount of(String cell) {
    Matcher parts = FORM.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    String signs = (parts.group("before") + "0" + parts.group("after")).replaceAll("\\h", "");
    String unit = signs.replaceAll("[-−+()0]", "");
    String form = unit.isEmpty() ? signs : signs.replace(unit, "");
    boolean negative = List.of("-0", "−0", "(0)", "0-").contains(form);
    return unit.length() > 1 || !(negative || form.equals("0") || form.equals("+0"))
        ? null
        : new Amount(
            parts.group("digits"),
            unit,
            negative,
            !unit.isEmpty() && parts.group("before").contains(unit));
  }

  /** Returns a cell without its signs. */
  public static String bare(String cell) {
    Amount amount = Cells.isPlainNumber(cell) ? null : of(cell);
    return amount == null ? cell : amount.digits;
  }

  /** Returns the value that these digits stand for. */
  public double of(double size) {
    return (negative ? -size : size) / (unit.equals("%") ? 100 : 1);
  }
}
