package dev.spectralbridges.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One generated column: its values as numbers, texts, booleans or lists, with null for a missing
 * one.
 */
record Column(String name, String sqlType, List<Object> values, boolean isFeature) {
  /** The kinds of column that the rules tell apart. */
  enum Kind {
    FRACTIONS,
    COUNTS,
    GAPS,
    LATE,
    EMPTY,
    ID,
    INDEX,
    TEXT,
    FLAGS,
    LIST
  }

  static Column of(Kind kind, int rows, Random random) {
    List<Integer> order =
        IntStream.range(0, rows).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, random);
    IntFunction<Object> fraction = _ -> random.nextInt(-9999, 9999) / 64.0;
    return switch (kind) {
      case FRACTIONS -> of("size, net", "DOUBLE", true, rows, fraction);
      case COUNTS -> of("visits", "BIGINT", true, rows, _ -> (long) random.nextInt(9));
      case GAPS ->
          of(
              "gaps",
              "DOUBLE",
              true,
              rows,
              row -> row == 0 || row == rows - 1 ? null : fraction.apply(row));
      case LATE ->
          of("late", "DOUBLE", true, rows, row -> row < rows - 2 ? null : fraction.apply(row));
      case EMPTY -> of("blank", "DOUBLE", false, rows, _ -> null);
      case ID -> of("user_id", "BIGINT", false, rows, row -> 9_007_199_254_740L + row);
      case INDEX -> of("index", "BIGINT", false, rows, row -> 3L * order.get(row));
      case TEXT ->
          of(
              "city",
              "VARCHAR",
              false,
              rows,
              _ -> List.of("Oslo", "São Paulo", "a, \"b\"").get(random.nextInt(3)));
      case FLAGS -> of("paid", "BOOLEAN", false, rows, _ -> random.nextBoolean());
      case LIST ->
          of("v", "DOUBLE[]", true, rows, row -> List.of(fraction.apply(row), fraction.apply(row)));
    };
  }

  private static Column of(
      String name, String sqlType, boolean isFeature, int rows, IntFunction<Object> value) {
    return new Column(name, sqlType, IntStream.range(0, rows).mapToObj(value).toList(), isFeature);
  }
}
