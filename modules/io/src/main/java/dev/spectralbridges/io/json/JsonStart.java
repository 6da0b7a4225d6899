package dev.spectralbridges.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.spectralbridges.io.source.Text;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells JSON from other text. It loads the parser only for text that starts with a bracket. */
public final class JsonStart {
  /** So many characters decide whether a text is JSON. */
  private static final int HEAD = 1 << 16;

  /**
   * Blanks, comments and the fence of Markdown, which is then refused as JSON and not as a table.
   */
  private static final Pattern ABOVE = Pattern.compile("(?:\\s*+(?://|#|```).*+){0,20}+\\s*+");

  private static final Pattern OBJECT = Pattern.compile("[\\[\\s]*+\\{\\s*+[\"}]");
  private static final Pattern MORE_FIELDS = Pattern.compile("\\h*+[^\\s\\[]");

  private JsonStart() {}

  /** A table may start with a bracket too, as in {@code [mm],[kg]} or NumPy's {@code [1. 2.]}. */
  public static boolean recognises(Text text) {
    Matcher above = ABOVE.matcher(text.start());
    String start = text.start().substring(above.lookingAt() ? above.end() : 0);
    if (text.dialect().separator() != null || !(start.startsWith("[") || start.startsWith("{"))) {
      return false;
    }
    if (OBJECT.matcher(start).lookingAt()) {
      return true;
    }
    return Trial.isJson(start);
  }

  /** Apart, since verifying it loads classes of the parser. */
  private static final class Trial {
    /** Looks for a first array that is valid, and is not followed by more fields of a table. */
    static boolean isJson(String start) {
      String head = start.substring(0, Math.min(start.length(), HEAD));
      try (JsonParser ahead = JsonRows.FACTORY.createParser(head)) {
        JsonToken token = ahead.nextToken();
        while (token != JsonToken.END_ARRAY && ahead.currentLocation().getCharOffset() < HEAD / 2) {
          token = ahead.nextToken();
        }
        return !ahead.getParsingContext().inRoot()
            || !MORE_FIELDS
                .matcher(head.substring((int) ahead.currentLocation().getCharOffset()))
                .lookingAt();
      } catch (IOException e) {
        return e instanceof StreamConstraintsException
            || String.valueOf(e.getMessage()).contains("end-of-input");
      }
    }
  }
}
