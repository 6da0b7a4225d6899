package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.serving.features.FirstStep;
import dev.spectralbridges.serving.features.Globe;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Takes two columns for a latitude and a longitude. */
public record Places() implements Conversion {
  private static final int ROWS_FOR_MIDDLE = 63;

  /** The middle is a row among many others, so that floats keep most digits where most rows are. */
  @Override
  public FirstStep fit(Matrix points, Consumer<String> notices) {
    Checks.option(
        points.columns() == 2,
        "the number of columns",
        points.columns(),
        "2 for geo: a latitude and a longitude");
    int count = Math.min(ROWS_FOR_MIDDLE, points.rows());
    double[] middle =
        IntStream.range(0, count)
            .mapToObj(i -> points.row((int) ((long) i * points.rows() / count)))
            .sorted(Comparator.comparingDouble(row -> row[1]))
            .toList()
            .get(count / 2);
    return new Globe(Conversion.origins(points), Conversion.units(points), middle);
  }

  /** Tells of columns that are named like coordinates. */
  static Optional<String> notice(List<String> names) {
    return named(names, "lat|latitude")
        .flatMap(
            latitude ->
                named(names, "lon|lng|long|longitude")
                    .map(
                        longitude ->
                            "the columns %1$s and %2$s count as plain numbers; to cluster by distance on the globe, use --geo %1$s,%2$s, or geo(true) in Java"
                                .formatted(latitude, longitude)));
  }

  private static Optional<String> named(List<String> names, String words) {
    Pattern name =
        Pattern.compile("(?:^|[^\\p{L}]|\\p{Ll}(?=\\p{Lu}))(?i:" + words + ")(?:$|[^\\p{L}=\\[])");
    return names.stream()
        .filter(each -> each.indexOf('[') < 0 && name.matcher(each).find())
        .findFirst();
  }
}
