package dev.spectralbridges.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a fit has to tell. A saved model keeps it as lines of text: the trust, the reason, then each
 * notice.
 */
record Testimony(double trust, String reason, List<String> notices) implements Serializable {
  static final Testimony NONE = new Testimony(Double.NaN, "", List.of());

  Testimony {
    notices = List.copyOf(notices);
  }

  String text() {
    return Stream.concat(Stream.of(Double.toString(trust), reason), notices.stream())
        .map(line -> line.replaceAll("\\R", " ") + "\n")
        .collect(Collectors.joining());
  }

  static Testimony parse(String text) throws IOException {
    List<String> lines = text.lines().toList();
    if (lines.size() < 2 || !lines.getFirst().matches("NaN|[01]\\.[0-9]+|[0-9]\\.[0-9]+E-[0-9]+")) {
      throw new IOException("it does not start with the trust and the reason");
    }
    return new Testimony(
        Double.parseDouble(lines.getFirst()), lines.get(1), lines.subList(2, lines.size()));
  }
}
