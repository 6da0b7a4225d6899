package dev.spectralbridges.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** One set of rules decides what is a feature, so a table gives the same result in every format. */
class SameTableProperties {
  private record Result(
      List<String> names,
      List<List<Double>> rows,
      List<Integer> fileRows,
      List<String> carried,
      List<String> leftOut) {}

  @Property(tries = 40, seed = "1")
  void everyFormatGivesTheSameTable(
      @ForAll @Size(min = 1) Set<Column.Kind> kinds,
      @ForAll @IntRange(min = 4, max = 400) int rows,
      @ForAll boolean skips,
      @ForAll boolean takesAll,
      @ForAll long seed)
      throws IOException, SQLException {
    Random random = new Random(seed);
    Set<Column.Kind> all = EnumSet.copyOf(kinds);
    all.addAll(List.of(Column.Kind.FRACTIONS, Column.Kind.TEXT));
    List<Column> table =
        all.stream()
            .map(kind -> Column.of(kind, rows, random))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(table, random);
    DataFile.Options options =
        DataFile.reader()
            .missing(skips ? "skip" : "median")
            .booleans(takesAll)
            .carry(
                table.stream()
                    .map(Column::name)
                    .filter(name -> name.matches("city|user_id"))
                    .toArray(String[]::new));
    if (takesAll) {
      options.categories("city");
    }
    Path folder = Files.createTempDirectory("same-table");
    try {
      List<Path> files = Writers.writeAll(table, folder);
      Result first =
          read(options, files.getFirst(), all.contains(Column.Kind.ID) ? "user_id" : "city");
      assertEquals(
          table.stream()
              .filter(
                  column -> column.isFeature() || (takesAll && column.name().matches("city|paid")))
              .map(Column::name)
              .toList(),
          first.names().stream()
              .map(name -> name.replaceFirst("[=\\[].*", ""))
              .distinct()
              .toList());
      for (Path file : files) {
        assertEquals(
            first,
            read(options, file, all.contains(Column.Kind.ID) ? "user_id" : "city"),
            file.getFileName().toString());
      }
    } finally {
      try (Stream<Path> written = Files.walk(folder)) {
        written.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private static Result read(DataFile.Options options, Path path, String id) throws IOException {
    try (DataFile file = options.read(path)) {
      List<Integer> rows = IntStream.range(0, file.matrix().rows()).boxed().toList();
      return new Result(
          file.matrix().columnNames(),
          rows.stream().map(row -> Arrays.stream(file.matrix().row(row)).boxed().toList()).toList(),
          rows.stream().map(file::fileRow).toList(),
          rows.stream().map(row -> file.text(id, row)).toList(),
          file.notices().stream().filter(notice -> notice.startsWith("left out")).toList());
    }
  }
}
