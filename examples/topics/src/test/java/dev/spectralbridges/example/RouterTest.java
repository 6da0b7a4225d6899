package dev.spectralbridges.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouterTest {
  private static final List<String> OPENINGS =
      List.of("", "Hello, ", "Please help: ", "Good morning. ", "Urgent! ");
  private static final List<String> ENDINGS =
      List.of("", " Thanks.", " What can I do?", " It is the second time.");
  private static final String TICKETS =
      """
      I forgot my password.;My password is not accepted.;How do I reset my password?;I cannot log in with my password.;The password link has expired.
      My parcel has not arrived.;Where is my parcel?;The parcel was delivered to a neighbour.;The courier lost my parcel.;My parcel is a week late.
      I want a refund.;When will I get my refund?;The refund was too small.;Please refund my money.;No refund has reached my bank.
      """;

  @Test
  void routesNewTicketsToNamedTopics(@TempDir Path folder) throws IOException {
    List<String> texts =
        Stream.of(TICKETS.strip().split("[;\\n]", -1))
            .flatMap(
                ticket ->
                    OPENINGS.stream()
                        .flatMap(
                            opening -> ENDINGS.stream().map(ending -> opening + ticket + ending)))
            .toList();
    Router router = new Router();
    router.learn(texts, folder.resolve("topics.bridges"));
    Predictor topics = Predictor.load(folder.resolve("topics.bridges"));
    for (String word : List.of("password", "parcel", "refund")) {
      String ticket =
          "Hi, "
              + TICKETS
                  .lines()
                  .filter(line -> line.contains(word))
                  .findFirst()
                  .orElseThrow()
                  .split(";", -1)[1]
              + " Thank you.";
      String route = router.route(topics, ticket);
      IO.println(ticket + " -> " + route);
      assertTrue(route.contains(word), route);
    }
    assertEquals(Router.UNKNOWN, router.route(topics, "Do you sell gift cards for the opera?"));
  }
}
