package dev.spectralbridges.io.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the name of a column says about its use. */
public final class ColumnNames {
  private static final Set<String> IDS = Set.of("id", "uid", "uuid", "guid", "name", "rowid");
  private static final Set<String> INDICES =
      Set.of(
          "index",
          "idx",
          "level_0",
          "level_1",
          "level_2",
          "row_nr",
          "row_index",
          "row_number",
          "row_num",
          "rownum",
          "rowname",
          "rownames",
          "row.names",
          "...1");
  private static final Set<String> COUNTERS = Set.of("row", "no", "no.", "nr", "nr.", "#");
  private static final Set<String> CLASSES = Set.of("label", "class", "target", "cluster");

  private static final Pattern SERIAL = Pattern.compile("(?i).+[ _.-](no|nr|number|key)\\.?");

  private ColumnNames() {}

  /** Recognises id, name, user_id, "user id", userId and the index that pandas reads back. */
  public static boolean isId(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (IDS.contains(lower)
        || lower.equals("unnamed: 0")
        || lower.startsWith("unnamed: 0.")
        || lower.startsWith("__index_level_")) {
      return true;
    }
    if (name.length() < 3 || !lower.endsWith("id")) {
      return lower.startsWith("id_") || lower.startsWith("id ");
    }
    char before = name.charAt(name.length() - 3);
    return "_-. ".indexOf(before) >= 0
        || (Character.isLowerCase(before) && name.charAt(name.length() - 2) == 'I');
  }

  /** Recognises names that mean an id only over values that count the rows. */
  public static boolean isCounter(String name) {
    return isIndex(name) || COUNTERS.contains(name.toLowerCase(Locale.ROOT));
  }

  /**
   * Recognises ID#, ID., Cust#, "Order No." and invoice_number, which are ids over distinct values.
   */
  public static boolean isSerial(String name) {
    return name.endsWith("#")
        || (name.endsWith(".") && isId(name.substring(0, name.length() - 1)))
        || SERIAL.matcher(name).matches();
  }

  /** Recognises the names that pandas, polars, R and SQL give to the numbers of the rows. */
  public static boolean isIndex(String name) {
    return INDICES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Recognises the stand-in for an empty name. */
  public static boolean isUnnamed(String name) {
    return name.startsWith("Unnamed: ") || name.startsWith("__index_level_");
  }

  /** Recognises names under which a spreadsheet may have saved dates as numbers of days. */
  public static boolean isDate(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replace(' ', '_');
    return lower.equals("date") || lower.startsWith("date_") || lower.endsWith("_date");
  }

  public static boolean isClass(String name) {
    return CLASSES.contains(name.toLowerCase(Locale.ROOT));
  }
}
