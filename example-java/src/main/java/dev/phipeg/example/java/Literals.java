package dev.phipeg.example.java;

import java.util.Locale;
import java.util.regex.Pattern;

/** The ranges of numeric literals, whose form the grammar has already checked. */
final class Literals {
  private static final Pattern ZERO = Pattern.compile("0x[0.]+p.*|[0.]+(e.*|[df])?");

  private Literals() {}

  /** A decimal literal may be one larger after a minus sign; the others may fill every bit. */
  static boolean integerFits(String literal, boolean negated) {
    String plain = plain(literal);
    boolean isLong = plain.endsWith("l");
    int radix =
        plain.startsWith("0x") ? 16 : plain.startsWith("0b") ? 2 : plain.startsWith("0") ? 8 : 10;
    String digits =
        plain.substring(radix == 16 || radix == 2 ? 2 : 0, plain.length() - (isLong ? 1 : 0));
    long signBit = 1L << ((isLong ? Long.SIZE : Integer.SIZE) - 1);
    long largest = radix != 10 ? 2 * signBit - 1 : negated ? signBit : signBit - 1;
    try {
      return Long.compareUnsigned(Long.parseUnsignedLong(digits, radix), largest) <= 0;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  static boolean floatingFits(String literal) {
    String plain = plain(literal);
    double value = plain.endsWith("f") ? Float.parseFloat(plain) : Double.parseDouble(plain);
    return value == 0 ? ZERO.matcher(plain).matches() : Double.isFinite(value);
  }

  private static String plain(String literal) {
    return literal.replace("_", "").toLowerCase(Locale.ROOT);
  }
}
