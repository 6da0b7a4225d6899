package dev.spectralbridges.io.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells which styles of a workbook show a number as a date or a time, and writes it so. */
final class Dates {
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|\\\\.|[_*].|\\[(?![hms]++])[^]]*+]|(?i:standard)");

  private final BitSet styles = new BitSet();
  private final LocalDateTime dayZero;

  Dates(boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** Reads the formats of cells. Conditional formats number theirs anew, and play no part. */
  void read(Xml xml) throws IOException {
    Map<Integer, Boolean> own = new HashMap<>();
    while (xml.next()) {
      if (xml.is("numFmts")) {
        while (xml.nextIn("numFmts")) {
          String code = LITERALS.matcher(xml.get("formatCode")).replaceAll("");
          own.put(xml.index(xml.get("numFmtId")), code.matches("(?is).*[ymdhs].*"));
        }
      } else if (xml.is("cellXfs")) {
        for (int style = 0; xml.nextIn("cellXfs"); ) {
          if (xml.is("xf")) {
            int id = xml.index(xml.get("numFmtId"));
            styles.set(style++, own.getOrDefault(id, isBuiltIn(id)));
          }
        }
      }
    }
  }

  /** The Western formats, the East Asian ones, and the Thai ones. */
  private static boolean isBuiltIn(int id) {
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || (id >= 27 && id <= 36)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81);
  }

  boolean areShownBy(int style) {
    return styles.get(Math.max(0, style));
  }

  String text(double days) {
    LocalDateTime time = dayZero.plusSeconds(Math.round(Math.clamp(days, -1e6, 3e6) * 86_400));
    return days == Math.rint(days)
        ? time.toLocalDate().toString()
        : days >= 0 && days < 1 ? time.toLocalTime().toString() : time.toString();
  }
}
