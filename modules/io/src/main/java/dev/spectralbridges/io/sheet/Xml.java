package dev.spectralbridges.io.sheet;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.Zip;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * A cursor over the elements of one part of a workbook. It goes by local names, which the strict
 * and the transitional form of the format share.
 */
final class Xml implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String part;
  private final Source source;
  private final XMLStreamReader reader;
  private final StringBuilder text = new StringBuilder();

  Xml(Zip zip, String part) throws IOException {
    this.part = part;
    if (!zip.has(part)) {
      throw damaged("it is not there");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Without a DTD no entity can grow, and these limits would count each ampersand of a long
    // sheet.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    source = zip.open(part);
    try { // Given bytes, the parser would print its complaints about their encoding.
      reader =
          factory.createXMLStreamReader(
              XmlStreamReader.builder().setInputStream(source.stream()).get());
    } catch (XMLStreamException | IOException | RuntimeException e) {
      source.close();
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Moves to the next element inside the one of this name, or returns false at its end. */
  boolean nextIn(String outer) throws IOException {
    for (int event = step(); event >= 0; event = step()) {
      if (event == START_ELEMENT || (event == END_ELEMENT && is(outer))) {
        return event == START_ELEMENT;
      }
    }
    return false;
  }

  /** Moves to the next element. At the end of the part, its checksum has been verified. */
  boolean next() throws IOException {
    return nextIn("");
  }

  private int step() throws IOException {
    try {
      return reader.hasNext() ? reader.next() : -1;
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Returns an attribute, or an empty text. */
  String get(String name) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  boolean isOn(String name) {
    return get(name).equals("1") || get(name).equals("true");
  }

  /** Returns a whole number that is not negative, or −1 for an empty text. */
  int index(String digits) throws IOException {
    double value = digits.isEmpty() ? -1 : Numbers.parse(digits, '.');
    if (value != (int) value || (value < 0 && !digits.isEmpty())) {
      throw damaged(Cells.quote(digits) + " is no index");
    }
    return (int) value;
  }

  /** Returns the text of the current element. */
  String text() throws IOException {
    text.setLength(0);
    appendText();
    return text.toString();
  }

  /** Returns the runs of text in the current element, less their phonetic reading. */
  String richText() throws IOException {
    String outer = reader.getLocalName();
    text.setLength(0);
    for (boolean phonetic = false; nextIn(outer); ) {
      phonetic |= is("rPh");
      if (is("t") && !phonetic) {
        appendText();
      }
    }
    return unescape(text.toString());
  }

  private void appendText() throws IOException {
    for (int event = step(); event >= 0 && event != END_ELEMENT; event = step()) {
      if (reader.isCharacters()) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      if (text.length() > Text.MAX_LINE) {
        throw new IOException("a cell of " + part + ": " + Text.TOO_LONG);
      }
    }
  }

  /** Decodes the way in which the format writes characters that XML cannot hold. */
  static String unescape(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))));
  }

  IOException damaged(String reason) {
    return new IOException(
        "the workbook is damaged (%s: %s); open it and save it again as .xlsx or CSV"
            .formatted(part, reason.replace('\n', ' ')));
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
