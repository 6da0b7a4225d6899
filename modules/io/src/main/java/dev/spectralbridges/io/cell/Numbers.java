package dev.spectralbridges.io.cell;

import java.math.BigDecimal;

/**
 * Parses decimal numbers in place, to the nearest double. Only those with over 19 digits, or with
 * many digits and an extreme size, go through a string to the JDK's parser.
 */
public final class Numbers {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  public static final int DIGITS_IN_UNSIGNED_LONG = 19;

  /** Up to this power, a few times 5^n fit in a long. */
  private static final int MAX_DECIMALS = 25;

  private static final long[] POWERS_OF_FIVE = powersOfFive();
  private static final char TYPESET_MINUS = '−';

  private Numbers() {}

  public static double parse(String text, char decimalMark) {
    return parse(text.toCharArray(), 0, text.length(), decimalMark);
  }

  /**
   * Returns the value of {@code [sign] digits [mark digits] [e [sign] digits]} between blanks, or
   * NaN for anything else. Unlike Java's own syntax, that leaves out 1f, 2d, 0x1p3, NaN and
   * Infinity. A number beyond the range of a double gives infinity.
   */
  public static double parse(char[] text, int from, int to, char decimalMark) {
    if (to - from == 1 && isDigit(text[from])) { // Indicator columns; small enough to inline.
      return text[from] - '0';
    }
    return parseSigned(text, from, to, decimalMark);
  }

  private static double parseSigned(char[] text, int from, int to, char decimalMark) {
    while (from < to && Cells.isBlank(text[from])) {
      from++;
    }
    while (from < to && Cells.isBlank(text[to - 1])) {
      to--;
    }
    if (from == to) {
      return Double.NaN;
    }
    boolean negative = isMinus(text[from]);
    int start = negative || text[from] == '+' ? from + 1 : from;
    double size = parseUnsigned(text, start, to, decimalMark);
    return negative ? -size : size;
  }

  private static double parseUnsigned(char[] text, int from, int to, char decimalMark) {
    int at = from;
    long significand = 0;
    while (at < to && isDigit(text[at])) {
      significand = significand * 10 + (text[at++] - '0');
    }
    int digits = at - from;
    int exponent = 0;
    if (at < to && text[at] == decimalMark) {
      int fraction = ++at;
      while (at < to && isDigit(text[at])) {
        significand = significand * 10 + (text[at++] - '0');
      }
      exponent = fraction - at;
      digits -= exponent;
      if (exponent == 0 && decimalMark == ',') {
        return Double.NaN;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    if (at < to) {
      int written = parseExponent(text, at, to);
      if (written == Integer.MIN_VALUE) {
        return Double.NaN;
      }
      exponent += written;
    }
    boolean fits =
        digits <= DIGITS_IN_UNSIGNED_LONG
            || digits - leadingZeros(text, from, to, decimalMark) <= DIGITS_IN_UNSIGNED_LONG;
    double value = fits ? scale(significand, exponent) : Double.NaN;
    return Double.isNaN(value)
        ? Double.parseDouble(new String(text, from, to - from).replace(decimalMark, '.'))
        : value;
  }

  /** Returns the double nearest to an unsigned integer times 10^exponent, or NaN if unsure. */
  public static double scale(long significand, int exponent) {
    // Clinger's case: both operands are exact, so the one rounding gives the nearest double.
    if (significand >>> 53 == 0 && Math.abs(exponent) < POWERS_OF_TEN.length) {
      double exact = (double) significand;
      return exponent < 0 ? exact / POWERS_OF_TEN[-exponent] : exact * POWERS_OF_TEN[exponent];
    }
    return exponent < 0 && exponent >= -MAX_DECIMALS && significand != 0
        ? Math.scalb(divide(significand, POWERS_OF_FIVE[-exponent]), exponent)
        : Double.NaN;
  }

  /**
   * Returns the double nearest to the quotient of an unsigned integer and an odd one, or NaN.
   *
   * <p>An estimate m / 2^shift, with m of 53 bits, is at most three units in the last place off. So
   * the remainder dividend * 2^shift - m * divisor is small, and arithmetic modulo 2^64 finds it
   * exactly. An odd divisor leaves no tie.
   */
  private static double divide(long dividend, long divisor) {
    double estimate = (2 * (double) (dividend >>> 1) + (double) (dividend & 1)) / (double) divisor;
    int shift = 52 - Math.getExponent(estimate);
    if (shift < 0) {
      return Double.NaN;
    }
    long m = (long) Math.scalb(estimate, shift);
    long remainder = (shift < Long.SIZE ? dividend << shift : 0) - m * divisor;
    m += Math.floorDiv(remainder + divisor / 2, divisor);
    // At or below 2^52 and above 2^53 the spacing of doubles is not the one that was assumed.
    return m > 1L << 52 && m <= 1L << 53 ? Math.scalb((double) m, -shift) : Double.NaN;
  }

  private static int leadingZeros(char[] text, int from, int to, char decimalMark) {
    int zeros = 0;
    for (int at = from; at < to && (text[at] == '0' || text[at] == decimalMark); at++) {
      zeros += text[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  /** Returns the exponent, capped far beyond any double, or the least int if there is none. */
  private static int parseExponent(char[] text, int from, int to) {
    if ((text[from] != 'e' && text[from] != 'E') || from + 1 == to) {
      return Integer.MIN_VALUE;
    }
    boolean negative = text[from + 1] == '-';
    int start = negative || text[from + 1] == '+' ? from + 2 : from + 1;
    int size = 0;
    for (int at = start; at < to; at++) {
      if (!isDigit(text[at])) {
        return Integer.MIN_VALUE;
      }
      size = Math.min(size * 10 + (text[at] - '0'), 100_000_000);
    }
    return start == to ? Integer.MIN_VALUE : negative ? -size : size;
  }

  private static long[] powersOfFive() {
    long[] powers = new long[MAX_DECIMALS + 1];
    for (int n = 0; n < powers.length; n++) {
      powers[n] = Math.powExact(5L, n);
    }
    return powers;
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == TYPESET_MINUS;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Halving keeps the lowest bit, so that the value is rounded once. */
  public static double unsigned(long value) {
    return value >= 0 ? (double) value : 2 * (double) ((value >>> 1) | (value & 1));
  }

  /** Writes a number with its shortest digits, and without an exponent unless it is extreme. */
  public static String format(double value) {
    return plain(Double.toString(value), value);
  }

  /**
   * Writes a float as {@link #format(double)} writes a double. A whole one keeps all its digits.
   */
  public static String formatFloat(float value) {
    return value == Math.rint(value) ? format(value) : plain(Float.toString(value), value);
  }

  private static String plain(String digits, double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-7 && size < 1e21)
        ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
        : digits;
  }
}
