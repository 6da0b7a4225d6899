package dev.spectralbridges.data.internal;

/** Makes users' text safe to show: it cannot command a terminal, hide, or turn a line around. */
public final class Visible {
  private Visible() {}

  /** Writes each character that acts rather than shows as its escape in Java. */
  public static String text(String text) {
    StringBuilder shown = new StringBuilder();
    for (int at = 0, c; at < text.length(); at += Character.charCount(c)) {
      c = text.codePointAt(at);
      if (acts(c)) {
        shown.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\u%04X".formatted(c));
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  /** The two joiners are part of the spelling of Persian, of Indic scripts and of emoji. */
  public static boolean acts(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
      case Character.FORMAT -> c != 0x200c && c != 0x200d;
      default -> false;
    };
  }
}
