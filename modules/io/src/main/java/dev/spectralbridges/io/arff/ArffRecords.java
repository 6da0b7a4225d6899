package dev.spectralbridges.io.arff;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.TextLines;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.StreamedRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * The instances of an ARFF file. A sparse one lacks the values that are 0, or the first of a
 * nominal attribute.
 */
public final class ArffRecords extends StreamedRecords {
  /**
   * One attribute.
   *
   * @param first the text of a value that a sparse instance lacks
   */
  private record Attribute(Fields.Type type, String first) {}

  private final TextLines lines;
  private final ArffLine line;
  private final List<Attribute> attributes = new ArrayList<>();
  private final Columns columns;
  private final List<String> notices;
  private final BitSet spelled = new BitSet();
  private final BitSet given = new BitSet();
  private boolean sparse;
  private boolean weightsNoted;

  public ArffRecords(Text text, List<String> notices) throws IOException {
    this.notices = notices;
    lines = new TextLines(text);
    line = new ArffLine(lines);
    List<String> names = new ArrayList<>();
    for (String keyword = keyword(); !keyword.equals("@data"); keyword = keyword()) {
      if (keyword.equals("@attribute")) {
        if (names.size() == Columns.MAX) {
          throw lines.fault("there are more than " + Columns.MAX + " attributes, the limit");
        }
        names.add(Cells.trim(line.read().text()));
        attributes.add(attribute());
      } else if (!keyword.equals("@relation")) {
        throw lines.fault(Cells.quote(keyword) + " is not @relation, @attribute or @data");
      }
    }
    if (names.isEmpty()) {
      throw lines.fault("no @attribute comes before @data");
    }
    columns = Columns.named(names);
  }

  /** Decides by the first line that is no comment. */
  public static boolean recognises(Text text) {
    return text.start().indexOf('@') >= 0
        && text.firstLines(Integer.MAX_VALUE).stream()
            .map(Cells::trim)
            .filter(line -> !line.startsWith("%"))
            .findFirst()
            .orElse("")
            .matches("(?is)@(relation|attribute)(\\s.*)?");
  }

  private String keyword() throws IOException {
    if (!line.next()) {
      throw new IOException("the ARFF file ends before @data");
    }
    return line.read().text().toLowerCase(Locale.ROOT);
  }

  private Attribute attribute() throws IOException {
    if (line.take('{')) {
      String first = line.read().text();
      // Weka declares counts of 0 and 1 so, and the same table as CSV has numbers there.
      boolean binary =
          first.equals("0") && line.take(',') && line.read().text().equals("1") && line.take('}');
      return new Attribute(
          binary
              ? Fields.Type.NUMBER
              : Double.isNaN(Cells.truthValue(first)) ? Fields.Type.TEXT : Fields.Type.CELL,
          first);
    }
    String type = line.read().text();
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "numeric", "real", "integer" -> new Attribute(Fields.Type.NUMBER, "0");
      case "string" -> new Attribute(Fields.Type.TEXT, "");
      case "date" -> new Attribute(Fields.Type.OTHER, "");
      case "relational" ->
          throw lines.fault(
              "relational attributes are not read; flatten them with Weka's"
                  + " MultiInstanceToPropositional");
      default -> throw lines.fault(Cells.quote(type) + " is not the type of an attribute");
    };
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    Arrays.stream(roles.spelled()).forEach(spelled::set);
    return super.sample(roles);
  }

  @Override
  public Storage start(Roles roles, int[] numeric) {
    boolean[] numbers = new boolean[attributes.size()];
    for (int column = 0; column < numbers.length; column++) {
      numbers[column] = attributes.get(column).type == Fields.Type.NUMBER && !spelled.get(column);
    }
    lines.parseAhead(',', numbers);
    return new Storage(false, sparse, 0, 0);
  }

  @Override
  protected boolean read(Fields row) throws IOException {
    if (!line.next()) {
      return false;
    }
    row.at(lines.line());
    if (line.take('{')) {
      readSparse(row);
    } else {
      for (int column = 0; column < attributes.size(); column++) {
        if (column > 0 && !line.take(',') && !line.hasMore()) {
          throw lines.fault(
              "there are %s values for %s attributes".formatted(column, attributes.size()));
        }
        if (line.takeNumber(column)) {
          row.setNumber(column, lines.number(column));
        } else {
          readValue(row, column);
        }
      }
    }
    line.take(',');
    if (line.take('{') && !Double.isNaN(line.read().number()) && line.take('}') && !weightsNoted) {
      notices.add(
          "the weights of instances, as on line "
              + lines.line()
              + ", are not read; put them in an attribute, and name that with --weights");
      weightsNoted = true;
    }
    if (line.hasMore()) {
      throw lines.fault(
          "there are more values than the "
              + attributes.size()
              + " attributes; quote text that holds blanks or commas");
    }
    return true;
  }

  private void readSparse(Fields row) throws IOException {
    sparse = true;
    for (int column = 0; column < attributes.size(); column++) {
      Attribute attribute = attributes.get(column);
      if (attribute.type == Fields.Type.NUMBER || attribute.first.isEmpty()) {
        row.setNumber(column, attribute.first.isEmpty() ? Double.NaN : 0);
      } else {
        row.set(column, attribute.type, attribute.first);
      }
    }
    spelled.stream().forEach(column -> row.spell(column, attributes.get(column).first));
    given.clear();
    while (!line.take('}')) {
      if (!line.hasMore()) {
        throw lines.fault("a brace is opened and never closed");
      }
      double index = line.read().number();
      if (!(index >= 0 && index < attributes.size() && index == Math.rint(index))
          || given.get((int) index)) {
        throw lines.fault(
            "%s is not an index from 0 to %s, or comes twice"
                .formatted(Cells.quote(line.text()), attributes.size() - 1));
      }
      given.set((int) index);
      readValue(row, (int) index);
      line.take(',');
    }
  }

  private void readValue(Fields row, int column) throws IOException {
    Fields.Type type = attributes.get(column).type;
    boolean missing = line.read().isMissing();
    double number = type == Fields.Type.NUMBER ? line.number() : Double.NaN;
    if (missing || !Double.isNaN(number)) {
      row.setNumber(column, number);
    } else {
      row.set(column, type == Fields.Type.NUMBER ? Fields.Type.CELL : type, line.text());
    }
    if (spelled.get(column)) {
      row.spell(column, missing ? "" : Text.requireDecoded(line.text(), lines.line()));
    }
  }

  @Override
  public void close() {
    lines.close();
  }
}
