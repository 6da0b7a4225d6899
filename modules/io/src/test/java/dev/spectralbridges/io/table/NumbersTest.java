package dev.spectralbridges.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.cell.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void givesTheBitsOfTheJdkParser() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50_000; i++) {
      double any = Double.longBitsToDouble(random.nextLong());
      assertExact(Double.toString(Double.isFinite(any) ? any : 0));
      assertExact(Double.toString(random.nextGaussian()));
      String digits = Long.toUnsignedString(random.nextLong() >>> random.nextInt(64));
      int point = random.nextInt(digits.length());
      String decimal = digits.substring(0, point) + "." + digits.substring(point);
      assertExact(digits);
      assertExact(decimal);
      assertExact(decimal + "e" + random.nextInt(-30, 30));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740993",
        "1e23",
        "-0",
        "+.5",
        "4.9e-324",
        "1e-400",
        "1e400",
        "2.2250738585072011e-308",
        "18446744073709551616",
        "1e99999999999",
        "0e99999999999",
        " 7 "
      })
  void isExactAtTheEdges(String number) {
    assertExact(number);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "-",
        ".",
        "e5",
        "1e",
        "1e+",
        "1f",
        "2d",
        "0x10",
        "1_000",
        "1.2.3",
        "--1",
        "1 2",
        "1,5",
        "NaN",
        "Infinity",
        "1e5.5"
      })
  void refusesAllElse(String text) {
    assertEquals(Double.NaN, Numbers.parse(text, '.'));
  }

  @Test
  void roundsRightBesideMidpointsAndPowersOfTwo() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 20_000; i++) {
      double power = Math.scalb(1.0, random.nextInt(-40, 64));
      double value =
          i % 2 == 0
              ? power * random.nextDouble(1, 2)
              : power + random.nextInt(-3, 3) * Math.ulp(power) / 2;
      BigDecimal midpoint = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      for (RoundingMode side : List.of(RoundingMode.DOWN, RoundingMode.UP)) {
        MathContext digits = new MathContext(random.nextInt(16, 21), side);
        assertExact(midpoint.round(digits).toPlainString());
      }
    }
  }

  private static void assertExact(String number) {
    double expected = Double.parseDouble(number);
    assertEquals(expected, Numbers.parse(number, '.'), number);
    assertEquals(expected, Numbers.parse(number.replace('.', ','), ','), number);
  }
}
