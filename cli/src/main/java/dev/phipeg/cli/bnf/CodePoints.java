package dev.phipeg.cli.bnf;

import dev.phipeg.processor.grammar.CharSet;
import java.math.BigInteger;

/** The numbers of both notations. A bad one throws, which the reader reports at its place. */
final class CodePoints {
  private CodePoints() {}

  static int parse(String digits, int radix) {
    if (!digits.chars().allMatch(digit -> Character.digit(digit, radix) >= 0)) {
      throw new IllegalArgumentException(digits + " is no number to the base " + radix);
    }
    BigInteger value = new BigInteger(digits, radix);
    if (value.compareTo(BigInteger.valueOf(Character.MAX_CODE_POINT)) > 0) {
      throw new IllegalArgumentException(digits + " is past the last Unicode code point");
    }
    return value.intValue();
  }

  static CharSet range(int first, int last) {
    if (first > last) {
      throw new IllegalArgumentException("the range ends before it begins");
    }
    return CharSet.range(first, last);
  }
}
