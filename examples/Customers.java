import java.util.Locale;
import java.util.Random;

/**
 * Writes a table of made-up customers of four kinds, with ids, gaps, categories and unlike units.
 * Run it as {@code java examples/Customers.java ROWS SEED > customers.csv}.
 */
public final class Customers {
  /** One kind of customer: its share in tenths, its means, and its plan. */
  private record Kind(int tenths, double age, double income, double visits, String plan) {}

  private static final Kind[] KINDS = {
    new Kind(4, 24, 21_000, 18, "free"),
    new Kind(3, 41, 64_000, 7, "family"),
    new Kind(2, 69, 33_000, 3, "free"),
    new Kind(1, 48, 135_000, 22, "premium")
  };

  private Customers() {}

  public static void main(String[] args) {
    Random random = new Random(Long.parseLong(args[1]));
    System.out.print("customer_id,age,income,visits,plan\n");
    for (int row = 0; row < Integer.parseInt(args[0]); row++) {
      Kind kind = draw(random);
      long income = Math.round(kind.income * (1 + 0.1 * random.nextGaussian()));
      System.out.printf(
          Locale.ROOT,
          "C%s-%04d,%d,%s,%.1f,%s\n",
          args[1],
          row + 1,
          Math.round(kind.age + 3 * random.nextGaussian()),
          random.nextInt(50) == 0 ? "" : income,
          Math.abs(kind.visits + 1.5 * random.nextGaussian()),
          kind.plan);
    }
  }

  private static Kind draw(Random random) {
    int left = random.nextInt(10);
    int kind = 0;
    while (left >= KINDS[kind].tenths) {
      left -= KINDS[kind++].tenths;
    }
    return KINDS[kind];
  }
}
