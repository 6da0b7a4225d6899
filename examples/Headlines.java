import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Writes made-up headlines as JSON Lines, on three subjects of three topics each. No language model
 * is at work: an embedding is the sum of fixed random vectors for its subject, topic and words. Run
 * it as {@code java examples/Headlines.java > headlines.jsonl}. With the argument {@code later},
 * the headlines are others, and a tenth are on a new topic.
 */
public final class Headlines {
  private static final int WIDTH = 96;
  private static final String[][] TOPICS = {
    {"Football", "Tennis", "Cycling"}, {"Bread", "Soup", "Cheese"}, {"Comet", "Rocket", "Eclipse"}
  };
  private static final String[] WORDS =
      ("news guide record season history price festival review secret future map story"
              + " club rules fans prize week photos report debate")
          .split(" ", -1);

  private Headlines() {}

  public static void main(String[] args) {
    boolean later = args.length > 0;
    Random random = new Random(later ? 2 : 1);
    for (int row = 0; row < 2700; row++) {
      int subject = random.nextInt(3);
      String topic = TOPICS[subject][random.nextInt(3)];
      topic = later && row % 10 == 0 ? "Chess" : topic;
      subject = topic.equals("Chess") ? 0 : subject;
      String first = WORDS[random.nextInt(WORDS.length)];
      String second = WORDS[random.nextInt(WORDS.length)];
      double[] embedding = new double[WIDTH];
      add(embedding, new Random(TOPICS[subject][0].hashCode() + 1L), 1);
      add(embedding, new Random(topic.hashCode()), 0.8);
      add(embedding, new Random(first.hashCode()), 0.2);
      add(embedding, new Random(second.hashCode()), 0.2);
      add(embedding, random, 0.8);
      StringJoiner numbers = new StringJoiner(", ");
      for (double value : embedding) {
        numbers.add(String.format(Locale.ROOT, "%.3f", value));
      }
      System.out.printf(
          Locale.ROOT,
          "{\"id\": %d, \"title\": \"%s %s and %s\", \"embedding\": [%s]}\n",
          row + 1,
          topic,
          first,
          second,
          numbers);
    }
  }

  private static void add(double[] sum, Random source, double weight) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * source.nextGaussian();
    }
  }
}
