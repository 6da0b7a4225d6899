package dev.spectralbridges.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes one table in every format that has names. DuckDB writes those that it knows. */
final class Writers {
  private static final String MAIN = "http://schemas.openxmlformats.org/";

  private Writers() {}

  static List<Path> writeAll(List<Column> table, Path folder) throws IOException, SQLException {
    List<Path> files = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute(
          "CREATE TABLE t ("
              + join(table, ",", column -> '"' + column.name() + "\" " + column.sqlType())
              + ")");
      sql.execute(
          "INSERT INTO t VALUES "
              + lines(
                  table,
                  ",",
                  row ->
                      "(" + join(table, ",", column -> literal(column.values().get(row))) + ")"));
      for (String target :
          List.of(
              "t.csv'",
              "t.tsv' (DELIMITER '\t')",
              "t.csv.zst'",
              "t.jsonl' (FORMAT json)",
              "t.json' (ARRAY true)",
              "t.parquet'",
              "parts' (FORMAT parquet, PER_THREAD_OUTPUT true, COMPRESSION brotli)")) {
        sql.execute("COPY t TO '" + folder + "/" + target);
        files.add(folder.resolve(target.substring(0, target.indexOf('\''))));
      }
    }
    files.add(Files.writeString(folder.resolve("t.arff"), arff(table)));
    files.add(workbook(table, folder.resolve("t.xlsx")));
    return files;
  }

  private static String literal(Object value) {
    return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
  }

  private static String arff(List<Column> table) {
    Function<Column, String> type =
        column ->
            switch (column.sqlType()) {
              case "DOUBLE", "BIGINT" -> "numeric";
              case "BOOLEAN" -> "{TRUE,FALSE}";
              default -> "string";
            };
    Function<Object, String> cell =
        value -> value == null ? "?" : literal(value instanceof List<?> ? value.toString() : value);
    return "@relation t\n"
        + join(
            table, "", column -> "@attribute '" + column.name() + "' " + type.apply(column) + "\n")
        + "@data\n"
        + lines(
            table, "\n", row -> join(table, ",", column -> cell.apply(column.values().get(row))));
  }

  private static Path workbook(List<Column> table, Path file) throws IOException {
    Function<Object, String> cell =
        value ->
            switch (value) {
              case null -> "<c t='inlineStr'><is><t/></is></c>";
              case Number number -> "<c><v>" + number + "</v></c>";
              case Boolean flag -> "<c t='b'><v>" + (flag ? 1 : 0) + "</v></c>";
              default -> "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
            };
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + MAIN
                + "officeDocument/2006/relationships'><sheets><sheet name='t'"
                + " r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='worksheets/t.xml'/></Relationships>",
            "xl/worksheets/t.xml",
            "<worksheet><sheetData><row>"
                + join(table, "", column -> cell.apply(column.name()))
                + "</row>"
                + lines(
                    table,
                    "",
                    row ->
                        "<row>"
                            + join(table, "", column -> cell.apply(column.values().get(row)))
                            + "</row>")
                + "</sheetData></worksheet>");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private static String join(List<Column> table, String separator, Function<Column, String> text) {
    return table.stream().map(text).collect(Collectors.joining(separator));
  }

  private static String lines(List<Column> table, String separator, IntFunction<String> line) {
    return IntStream.range(0, table.getFirst().values().size())
        .mapToObj(line)
        .collect(Collectors.joining(separator));
  }
}
