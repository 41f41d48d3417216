package dev.phipeg.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Converts matched text to numbers. Each method takes what the JDK's own conversion takes and gives
 * the same value, but reads the usual forms straight from the input. A text that is no such number
 * gets a {@link NumberFormatException} whose message is meant for its author.
 */
final class Numbers {
  /** So many digits always fit in a long. */
  private static final int LONG_DIGITS = 18;

  /** So many digits always fit in 64 bits without a sign. */
  private static final int UNSIGNED_DIGITS = 19;

  private static final int EXPONENT_DIGITS = 4;

  /** No way to convert decimal digits takes linear time, so their number has a limit. */
  private static final int MAX_DIGITS = 100_000;

  /** What {@link #plainDigits} gives for anything else. */
  private static final long NOT_PLAIN = -1;

  private Numbers() {}

  static int toInt(String text, int start, int end) {
    long value = toWhole(text, start, end, "an int");
    if (value != (int) value) {
      throw tooLarge(text, start, end, "an int");
    }
    return (int) value;
  }

  static long toLong(String text, int start, int end) {
    return toWhole(text, start, end, "a long");
  }

  private static long toWhole(String text, int start, int end, String type) {
    long value = plainDigits(text, afterSign(text, start, end), end);
    if (value == NOT_PLAIN) {
      return toUnusualWhole(text, start, end, type);
    }
    return text.charAt(start) == '-' ? -value : value;
  }

  private static long toUnusualWhole(String text, int start, int end, String type) {
    checkWhole(text, start, end);
    try {
      return Long.parseLong(text, start, end, 10);
    } catch (NumberFormatException e) {
      throw tooLarge(text, start, end, type);
    }
  }

  /** As {@link Double#parseDouble}, bit for bit; so a number that is too large gives infinity. */
  static double toDouble(String text, int start, int end) {
    int first = afterSign(text, start, end);
    int i = first;
    long significand = 0;
    for (char digit; i < end && (digit = (char) (text.charAt(i) - '0')) <= 9; i++) {
      significand = significand * 10 + digit;
    }
    int digits = i - first;
    int exponent = 0;
    if (i < end && text.charAt(i) == '.') {
      int fraction = ++i;
      for (char digit; i < end && (digit = (char) (text.charAt(i) - '0')) <= 9; i++) {
        significand = significand * 10 + digit;
      }
      digits += i - fraction;
      exponent = fraction - i;
    }
    if (digits == 0 || (digits > UNSIGNED_DIGITS && hasTooManyDigits(text, first, i))) {
      return toUnusualDouble(text, start, end);
    }
    if (i < end) {
      int from = afterSign(text, i + 1, end);
      boolean usual = (text.charAt(i) | ' ') == 'e' && end - from <= EXPONENT_DIGITS;
      int written = (int) (usual ? plainDigits(text, from, end) : NOT_PLAIN);
      if (written == NOT_PLAIN) {
        return toUnusualDouble(text, start, end);
      }
      exponent += text.charAt(i + 1) == '-' ? -written : written;
    }
    double value = Doubles.nearest(significand, exponent);
    if (Double.isNaN(value)) {
      return toUnusualDouble(text, start, end);
    }
    return text.charAt(start) == '-' ? -value : value;
  }

  /** Whether the digits, leading zeros aside, may have overflowed 64 bits. */
  private static boolean hasTooManyDigits(String text, int from, int to) {
    int significant = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c != '.' && (c != '0' || significant > 0)) {
        significant++;
      }
    }
    return significant > UNSIGNED_DIGITS;
  }

  private static double toUnusualDouble(String text, int start, int end) {
    try {
      return Double.parseDouble(text.substring(start, end));
    } catch (NumberFormatException e) {
      throw malformed(text, start, end, "a number");
    }
  }

  static BigInteger toBigInteger(String text, int start, int end) {
    checkWhole(text, start, end);
    checkLength(end - afterSign(text, start, end));
    BigInteger value = magnitude(text, afterSign(text, start, end), end);
    return text.charAt(start) == '-' ? value.negate() : value;
  }

  static BigDecimal toBigDecimal(String text, int start, int end) {
    int first = afterSign(text, start, end);
    int point = afterDigits(text, first, end);
    int fraction = point < end && text.charAt(point) == '.' ? point + 1 : point;
    int last = afterDigits(text, fraction, end);
    boolean hasExponent =
        last < end && (text.charAt(last) | ' ') == 'e' && isWhole(text, last + 1, end);
    if ((point == first && last == fraction) || (last < end && !hasExponent)) {
      throw malformed(text, start, end, "a number");
    }
    int places = last - fraction;
    checkLength(point - first + places);
    int scale;
    try {
      long exponent = hasExponent ? Long.parseLong(text, last + 1, end, 10) : 0;
      scale = Math.toIntExact(places - exponent);
    } catch (NumberFormatException | ArithmeticException e) {
      throw tooLarge(text, start, end, "a BigDecimal");
    }
    BigInteger unscaled =
        joined(magnitude(text, first, point), magnitude(text, fraction, last), places);
    return new BigDecimal(text.charAt(start) == '-' ? unscaled.negate() : unscaled, scale);
  }

  private static void checkLength(int digits) {
    if (digits > MAX_DIGITS) {
      throw new NumberFormatException(
          "the number has " + digits + " digits: the limit is " + MAX_DIGITS);
    }
  }

  /** Works by halves, since the JDK's constructors take quadratic time. */
  private static BigInteger magnitude(String text, int from, int to) {
    if (to - from <= LONG_DIGITS) {
      return BigInteger.valueOf(from == to ? 0 : Long.parseLong(text, from, to, 10));
    }
    int middle = (from + to) >>> 1;
    return joined(magnitude(text, from, middle), magnitude(text, middle, to), to - middle);
  }

  private static BigInteger joined(BigInteger high, BigInteger low, int lowDigits) {
    return high.multiply(BigInteger.TEN.pow(lowDigits)).add(low);
  }

  /** The value of 1 to 18 ASCII digits. */
  private static long plainDigits(String text, int from, int to) {
    if (from >= to || to - from > LONG_DIGITS) {
      return NOT_PLAIN;
    }
    long value = 0;
    for (int i = from; i < to; i++) {
      char digit = (char) (text.charAt(i) - '0');
      if (digit > 9) {
        return NOT_PLAIN;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  private static int afterSign(String text, int start, int end) {
    char c = start < end ? text.charAt(start) : '0';
    return c == '-' || c == '+' ? start + 1 : start;
  }

  private static int afterDigits(String text, int from, int end) {
    int i = from;
    while (i < end && Character.isDigit(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private static boolean isWhole(String text, int start, int end) {
    int first = afterSign(text, start, end);
    return first < end && afterDigits(text, first, end) == end;
  }

  private static void checkWhole(String text, int start, int end) {
    if (!isWhole(text, start, end)) {
      throw malformed(text, start, end, "a whole number");
    }
  }

  private static NumberFormatException malformed(String text, int start, int end, String kind) {
    String shown = Excerpt.escaped(text, start, end, Excerpt.REACH);
    return new NumberFormatException("\"" + shown + "\" is not " + kind);
  }

  private static NumberFormatException tooLarge(String text, int start, int end, String type) {
    String shown = Excerpt.escaped(text, start, end, Excerpt.REACH);
    return new NumberFormatException(shown + " does not fit in " + type);
  }
}
