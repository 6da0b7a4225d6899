package dev.spectralbridges.io.sheet;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.table.Records;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * A sheet as CSV, with one record for each of its rows. Dates are written as dates, not as numbers
 * of days.
 */
final class SheetText extends Reader {
  /** The {@link #likeness} of a sheet with several rows of numbers. */
  static final int TABLE = 3;

  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|\\\\.|[_*].|\\[(?![hms]++])[^]]*+]");

  /** One row: its number from 1, and its cells up to the last that holds something. */
  private record Line(int number, List<String> cells) {}

  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final LocalDateTime dayZero;
  private final List<String> notices;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final int firstColumn;
  private final int width;
  private final StringBuilder record = new StringBuilder();
  private int position;
  private int written;
  private int lastNumber;

  /** The rows above the first that holds something, which are no rows of missing values. */
  private int blankTop;

  private boolean formulasNoted;

  SheetText(Sheet sheet, boolean from1904, List<String> notices) throws IOException {
    this.notices = notices;
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    try {
      stream = sheet.openStream();
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
    rows = stream.iterator();
    boolean more = true;
    while (more && ahead.size() < Records.SAMPLE_ROWS) {
      more = readRow();
    }
    width = ahead.stream().mapToInt(line -> line.cells.size()).max().orElse(0);
    firstColumn =
        ahead.stream()
            .flatMapToInt(
                line ->
                    IntStream.range(0, line.cells.size())
                        .filter(i -> !line.cells.get(i).isEmpty())
                        .limit(1))
            .min()
            .orElse(0);
  }

  static IOException unreadable(RuntimeException cause) {
    return new IOException(
        "the workbook cannot be read ("
            + cause.getMessage()
            + "); open it and save it again as .xlsx or CSV",
        cause);
  }

  /** Returns 0 for an empty sheet, 1 for one of text, and more as it has rows with numbers. */
  int likeness() {
    return ahead.isEmpty()
        ? 0
        : (int)
            Math.min(
                TABLE,
                1
                    + ahead.stream()
                        .filter(line -> line.cells.stream().anyMatch(Cells::isPlainNumber))
                        .count());
  }

  /**
   * Reads up to a row that has a value. An empty text counts, since pandas writes missing values
   * so.
   */
  private boolean readRow() throws IOException {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        lastNumber = Math.max(lastNumber + 1, row.getRowNum());
        if (lastNumber > MOST_ROWS) {
          throw new IOException(
              "the sheet has more than " + MOST_ROWS + " rows, the limit of the format");
        }
        List<String> cells = new ArrayList<>(row.getCellCount());
        boolean filled = false;
        for (Cell cell : row) {
          filled |= cell != null && cell.getType() != CellType.EMPTY;
          cells.add(cell == null ? "" : text(cell));
        }
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
          cells.removeLast();
        }
        if (filled) {
          return ahead.add(new Line(lastNumber, cells));
        }
      }
      return false;
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  private String text(Cell cell) {
    return switch (cell.getValue()) {
      case BigDecimal number ->
          isDate(cell) ? date(number.doubleValue()) : Numbers.format(number.doubleValue());
      case Boolean flag -> flag ? "TRUE" : "FALSE";
      case null -> {
        if (cell.getType() == CellType.FORMULA && cell.getFormula() != null && !formulasNoted) {
          notices.add(
              "formulas such as that in "
                  + cell.getAddress()
                  + " have no saved result, and are read as missing; open the workbook and save it"
                  + " again");
          formulasNoted = true;
        }
        yield "";
      }
      default -> cell.getValue().toString();
    };
  }

  private boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return dateFormats.computeIfAbsent(
          format, _ -> LITERALS.matcher(format).replaceAll("").matches("(?is).*[ymdhs].*"));
    }
    Integer id = cell.getDataFormatId(); // The built-in dates of East Asian versions.
    return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
  }

  private String date(double days) {
    LocalDateTime time = dayZero.plusSeconds(Math.round(Math.clamp(days, -1e6, 3e6) * 86_400));
    return days == Math.rint(days)
        ? time.toLocalDate().toString()
        : days >= 0 && days < 1 ? time.toLocalTime().toString() : time.toString();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && (position < record.length() || writeRecord())) {
      int count = Math.min(length - done, record.length() - position);
      record.getChars(position, position + count, into, offset + done);
      position += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private boolean writeRecord() throws IOException {
    if (ahead.isEmpty() && !readRow()) {
      return false;
    }
    record.setLength(0);
    position = 0;
    boolean aboveTable = written++ == blankTop && ahead.getFirst().number > written;
    blankTop += aboveTable ? 1 : 0;
    List<String> cells = ahead.getFirst().number == written ? ahead.removeFirst().cells : List.of();
    for (int column = firstColumn;
        !aboveTable && column < Math.max(width, cells.size());
        column++) {
      String cell = column < cells.size() ? cells.get(column) : "";
      record
          .append(column > firstColumn ? ",\"" : "\"")
          .append(cell.replace("\"", "\"\""))
          .append('"');
    }
    record.append('\n');
    return true;
  }

  @Override
  public void close() {
    stream.close();
  }
}
