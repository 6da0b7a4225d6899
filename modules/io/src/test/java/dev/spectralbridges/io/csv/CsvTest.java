package dev.spectralbridges.io.csv;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static dev.spectralbridges.io.Fixtures.gzip;
import static dev.spectralbridges.io.Fixtures.join;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  private static final double[][] POINTS = {{1.5, -2}, {3, 4.25}, {5, 6}};
  private static final String CLEAN = "x,y\n1.5,-2\n3,4.25\n5,6\n";
  private static final Selection ALL = new Selection(List.of(), List.of(), null, List.of());

  @TempDir Path folder;

  static List<String> spellings() {
    return List.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.substring(4),
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', ' '),
        CLEAN.substring(4).replace(',', ' '),
        CLEAN.replace(',', ' ').replace('.', ','),
        CLEAN.replace(",", "  \t ").replace("\n", " \r\n   "),
        "# " + CLEAN.replace(',', ' '),
        "# run 7\n# he said \"so\n" + CLEAN.substring(4).replace(',', ' '),
        "\"x\" \"y\"\n\"1\" 1.5 -2\n\"3\" 3 4.25\n\"7\" 5 6\n",
        "x\ty\nOslo\t1.5\t-2\nSan Jose\t3\t4.25\nRome\t5\t6\n",
        "     x     y\n0  1.5 -2.00\n1  3.0  4.25\n2  5.0  6.00\n",
        "# from R\nx y\n1 1.5 -2\n2 3 4.25\n3 5 6\n",
        "city x y\n\"San \"\"J\"\" 2\" 1.5 -2\nOslo 3 4.25\nRome 5 6\n",
        "at,x,y\n2020-01-02 10:30,1.5,-2\n2020-01-02 11:30,3,4.25\n2020-01-02 12:30,5,6\n",
        "x,y\n1.5,-2\n# checked, twice\n#9,9\n3,4.25\n#end\n5,6\n",
        "#a\n#b\n#c\n#d\n#e\n" + CLEAN,
        "#1,1.5,-2\n#2,3,4.25\n#3,5,6\n",
        "tag,x,y\n# 1,1.5,-2\n#b,3,4.25\n#c,5,6\n",
        CLEAN.replace(",", ",\t"),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.substring(4).replace(',', ';').replace('.', ','),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace('-', '−'),
        "\n" + CLEAN.replace("\n", "\n\n  \n"),
        CLEAN + ",\n,\n",
        "# " + CLEAN,
        "# made by a script\n" + CLEAN.substring(4),
        "Survey of 2020,\n\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(',', ';'),
        "\"x\",\"y\"\n\"1.5\",\"-2\"\n\"3\",\"4.25\"\n\"5\",\"6\"",
        "\"x\", \"y\"\n\"1.5\", \"-2\"\n\"3\", \"4.25\"\n\"5\", \"6\"",
        "x,y\n\"1,5\",-2\n3,\"4,25\"\n5,6\n",
        ",x,y\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
        ",0,1\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
        "id,2019,2020\n7,1.5,-2\n9,3,4.25\n4,5,6\n",
        "x,customerId,y\n1.5,7,-2\n3,9,4.25\n5,4,6\n",
        "day,x,y\n2020-01-02,1.5,-2\n03.01.2020,3,4.25\n1/4/2020,5,6\n",
        "1.5,-2,a;b\n3,4.25,c;d\n5,6,e;f\n",
        "1.5,-2,a;1\n3,4.25,c;2\n5,6,e;3\n",
        "a;b;c;d;1,5;-2,0\ne;f;g;h;3,0;4,25\ni;j;k;l;5,0;6,0\n",
        "a\tb\tc\td\t1,5\t-2,0\ne\tf\tg\th\t3,0\t4,25\ni\tj\tk\tl\t5,0\t6,0\n",
        "p\tq\tr\tx, y\na\tb\tc\t[1.5, -2]\nd\te\tf\t[3, 4.25]\ng\th\ti\t[5, 6]\n",
        "x,note,y\n1.5,\"a, \"\"b\"\"\nc\",-2\n3,,4.25\n5,d,6\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingOfATable(String text) throws IOException {
    assertReads(POINTS, csv(text));
    assertReads(POINTS, Fixtures.write(folder, gzip(text.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void decodesNames(String encoding) throws IOException {
    String mark = encoding.startsWith("UTF") ? "\ufeff" : "";
    byte[] bytes = (mark + CLEAN.replace("x", "größe")).getBytes(Charset.forName(encoding));
    try (Matrix matrix = Tables.readMatrix(Fixtures.write(folder, bytes))) {
      assertEquals(List.of("größe", "y"), matrix.columnNames());
      assertArrayEquals(POINTS, Fixtures.rows(matrix));
    }
  }

  @Test
  void tellsOfASecondSeparatorThatFitsUnlessAHeaderSettlesIt() throws IOException {
    String rows = "big room 1,5\nsmall room 2,25\nold room 3,75\n";
    assertReads(
        new double[][] {{5}, {25}, {75}}, "use --separator blanks", DataFile.reader(), csv(rows));
    assertReads(
        new double[][] {{1.5}, {2.25}, {3.75}},
        "left out as text",
        DataFile.reader().option("separator", "blanks"),
        csv(rows));
    try (DataFile file = DataFile.read(csv("room,size\n" + rows))) {
      assertFalse(file.notices().toString().contains("--separator"), file.notices().toString());
    }
  }

  @Test
  void staysWithUtf8DespiteAStrayByte() throws IOException {
    byte[] bytes = join("größe,note\n1,a".getBytes(UTF_8), new byte[] {(byte) 0xe9, '\n'});
    try (Matrix matrix = Tables.readMatrix(Fixtures.write(folder, bytes))) {
      assertEquals(List.of("größe"), matrix.columnNames());
    }
  }

  static List<Arguments> faults() {
    String many = "1,2\n".repeat(30_000);
    return List.of(
        arguments("", "the file is empty"),
        arguments("x,y\n", "no rows of numbers below line 1"),
        arguments("x,y\n1,2\n3,n/a\n5,6\n", "line 3, column \"y\": the value is missing"),
        arguments("x,y\n1,2\n3,\n5,6\n", "line 3, column \"y\": the value is missing"),
        arguments("x,y\n1,2O\n3,4\n5,6\n", "line 2, column \"y\": \"2O\" is not a number"),
        arguments("1,2O\n3,4\n5,6\n", "line 1, column 2: \"2O\" is not a number"),
        arguments("x,y\n1,2\n3,inf\n", "line 3, column \"y\": \"inf\" is not a finite"),
        arguments("x,y\n1,2\n3,1e999\n", "\"1e999\" is not a finite"),
        arguments("x,y\n" + many + "3,4x\n", "line 30002, column \"y\""),
        arguments("x,y\n" + "1,\n".repeat(300) + "1,2\n", "line 2, column \"y\": the value is"),
        arguments("x,y\n" + "1,low\n".repeat(300) + many, "line 2, column \"y\": \"low\""),
        arguments("x,y\n1,<20\n3,<40\n", "\"<20\" is not a plain number"),
        arguments(
            "x,y\n1,\"1,234\"\n3,\"5,678\"\n",
            "thousands separator; name the decimal mark with --decimal"),
        arguments("x;y\n1,5;1.23\n2,5;7\n", "\"1.23\" is not a plain number like 1234,5"),
        arguments("x;y\n1;1.234\n2;987\n", "line 2, column \"y\": \"1.234\" may have decimals"),
        arguments("x;y\n1;0.233\n2;1,234\n3;1.25\n", "line 3, column \"y\": \"1,234\" may have"),
        arguments("x,y\n1.5,\"12,34.5\"\n2,7\n", "line 2, column \"y\""),
        arguments("x,y\nkg,m\n1,2\n3,4\n", "use --ignore-lines 2"),
        arguments("x,y\n1,2\n#N/A,4\n", "line 3, column \"x\": the value is missing"),
        arguments("1,".repeat(1 << 20) + "1\n", "more than 1048576 fields"),
        arguments("7".repeat(17 << 20), "longer than 16777216 characters"),
        arguments(
            "x,y\n" + many + ("a".repeat(1 << 20) + ",").repeat(17), "line 30002: it is longer"),
        arguments("x,y\n1,2\n3\n5,6\n", "line 3 has 1 field, but the header has 2"),
        arguments("x,y\n1,2\n3,4,5\n5,6\n", "line 3 has 3 fields"),
        arguments("x\n1,5\n2,5\n", "line 2 has 2 fields"),
        arguments("x,n\n1,a\n2,b\n3,\"c\n4,d\n", "line 4: a quote is opened and never closed"),
        arguments("x,n\n1,\"a\"b\n", "line 2, field 2: text follows a closing quote"),
        arguments("1|2\n3|4\n", "use --separator"),
        arguments("PK\3\4....", "zip archive"),
        arguments("\1\2\0\0\0\3\4\5", "binary file"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String text, String message) throws IOException {
    assertRefused(message, csv(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n\"1,234.5\",\"-2,000\"\n7,\"12,34,567\"\n",
        "x;y\n1.234,5;-2.000\n7;1.234.567\n",
        "x;y\n1 234,5;-2\u00a0000\n7;1\u202f234\u202f567\n",
        "x\ty\n1'234.5\t-2'000\n7\t1’234’567\n"
      })
  void readsThousandsSeparators(String text) throws IOException {
    try (Table table = Tables.read(csv(text), ALL)) {
      assertArrayEquals(
          new double[][] {{1234.5, -2000}, {7, 1234567}}, Fixtures.rows(table.matrix()));
      assertTrue(table.notices().toString().contains("thousands separators"));
    }
  }

  @Test
  void saysWhatItLeavesOut() throws IOException {
    try (Table table = Tables.read(csv(",x,city,gap\n0,1,Oslo,\n,,,\n1,2,Rome,\n"), ALL)) {
      assertEquals(List.of("x"), table.matrix().columnNames());
      assertEquals(
          List.of(
              "empty rows are skipped and get no label, unless --missing is given; the first is on"
                  + " line 3",
              "left out as an id or index: column \"Unnamed: 0\"",
              "left out as text: column \"city\"; --categories takes in one that has few values",
              "left out as empty: column \"gap\""),
          table.notices());
    }
  }

  @Test
  void tellsNumberedColumnsFromData() throws IOException {
    try (Matrix named = Tables.readMatrix(csv("0,1\n" + "0.5,2.0\n".repeat(6)));
        Matrix unnamed = Tables.readMatrix(csv("0,1\n" + "5,2\n".repeat(6)))) {
      assertEquals(6, named.rows());
      assertEquals(7, unnamed.rows());
    }
  }

  @Test
  void choosesColumnsByNameOrPosition() throws IOException {
    Path file = csv("id,a,a,kind\n7,1,2,q\n8,3,4,p\n");
    assertReads(new double[][] {{2}, {4}}, file, "a");
    try (Table table =
        Tables.read(file, new Selection(List.of("3", "id"), List.of(), "kind", List.of()))) {
      assertEquals(List.of("a.1", "id"), table.matrix().columnNames());
      assertArrayEquals(new double[][] {{2, 7}, {4, 8}}, Fixtures.rows(table.matrix()));
      assertArrayEquals(new int[] {1, 0}, table.classes());
    }
    assertRefused("no column \"b\"; the columns are \"id\"", () -> Tables.readMatrix(file, "b"));
  }

  @Test
  void ignoresCaseUnlessItTellsColumnsApart() throws IOException {
    Path file = csv("Ab,AB,C\n1,2,3\n");
    assertReads(new double[][] {{1}}, file, "AB", "c");
    assertRefused("no column \"ab\"", () -> Tables.readMatrix(file, "ab"));
  }

  @Test
  void warnsOfDoubtfulFeaturesAndTotals() throws IOException {
    try (Table table =
        Tables.read(csv("shop,date,label,due\na,1,1,45301\nTotal,1,1,45301\n"), ALL)) {
      String notices = table.notices().toString();
      assertTrue(notices.contains("column \"date\" is used as a feature"), notices);
      assertTrue(notices.contains("column \"label\" is used as a feature"), notices);
      assertTrue(notices.contains("spreadsheet dates"), notices);
      assertTrue(notices.contains("line 3 is read as a point"), notices);
    }
  }

  @Test
  void matchesTheColumnsOfAModelByName() throws IOException {
    Selection model = new Selection(List.of(), List.of(), null, List.of("x", "y"));
    try (Table table = Tables.read(csv("y,z,x\n-2,n/a,1.5\n4.25,0,3\n6,0,5\n"), model)) {
      assertArrayEquals(POINTS, Fixtures.rows(table.matrix()));
    }
    assertRefused("needs a column \"y\"", () -> Tables.read(csv("x,z\n1,2\n"), model));
  }

  @Test
  void keepsTheDigitsOfTimestamps() throws IOException {
    assertReads(
        new double[][] {{1700000000.25}, {1700000001.5}}, csv("t\n1700000000.25\n1700000001.5\n"));
  }

  @Test
  void readsLinesLongerThanItsBuffers() throws IOException {
    try (Matrix matrix = Tables.readMatrix(csv(("1.5,".repeat(39_999) + "2\n").repeat(3)))) {
      assertEquals(3, matrix.rows());
      assertEquals(2, matrix.get(2, 39_999));
    }
  }

  @Test
  void readsGzipMembersFromStandardInput() throws IOException {
    byte[] members =
        join(gzip(CLEAN.substring(0, 9).getBytes(UTF_8)), gzip(CLEAN.substring(9).getBytes(UTF_8)));
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(members));
    try {
      assertReads(POINTS, Path.of("-"));
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void refusesWhatIsNotAWholeFile() throws IOException {
    byte[] zipped = gzip("1,2\n".repeat(100_000).getBytes(UTF_8));
    assertRefused("cut short", Fixtures.write(folder, Arrays.copyOf(zipped, zipped.length - 20)));
    zipped[zipped.length - 6] ^= 1;
    assertRefused("damaged", Fixtures.write(folder, zipped));
    assertRefused("no such file", folder.resolve("absent"));
    assertRefused("folder", folder);
  }

  private Path csv(String text) throws IOException {
    return Fixtures.write(folder, text.getBytes(UTF_8));
  }
}
