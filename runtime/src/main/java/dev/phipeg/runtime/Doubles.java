package dev.phipeg.runtime;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Rounds a decimal number to the nearest double, in the cases that need no long arithmetic. */
final class Doubles {
  /** The powers of ten that a double holds exactly. */
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int MAX_EXACT_POWER = 22;

  /** Outside these exponents, no significand of 64 bits gives a normal double. */
  private static final int MIN_POWER = -327;

  private static final int MAX_POWER = 308;

  /**
   * The leading 64 bits of each power of ten, worked out on first use. Threads may race to fill an
   * entry: they get the same value, and a Long, unlike a long, cannot be seen half written.
   */
  private static final @Nullable Long[] LEADING_BITS = new Long[MAX_POWER - MIN_POWER + 1];

  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_BIAS = 1023;

  private Doubles() {}

  /**
   * The double nearest to significand * 10^exponent, where the significand is unsigned. It is NaN
   * where the number is too near halfway between two doubles, or outside their normal range.
   */
  static double nearest(long significand, int exponent) {
    if (significand >>> (FRACTION_BITS + 1) == 0 && Math.abs(exponent) <= MAX_EXACT_POWER) {
      // Clinger: both operands are exact, so the one rounding is the right one.
      double exact = (double) significand;
      return exponent < 0 ? exact / EXACT_POWERS[-exponent] : exact * EXACT_POWERS[exponent];
    }
    if (significand == 0) {
      return 0;
    }
    return exponent < MIN_POWER || exponent > MAX_POWER
        ? Double.NaN
        : byLeadingBits(significand, exponent);
  }

  /** Eisel and Lemire's method, with a single multiplication. */
  private static double byLeadingBits(long significand, int exponent) {
    int zeros = Long.numberOfLeadingZeros(significand);
    long digits = significand << zeros;
    long power = leadingBits(exponent);
    // The high half of the unsigned product; the additions make up for both top bits being set.
    long product = Math.multiplyHigh(digits, power) + digits + power;

    int spareBits = 10 + (int) (product >>> 63);
    long half = 1L << (spareBits - 1);
    long rest = product & (2 * half - 1);
    // Cutting off the power and the product each lost less than 1, so the true rest is in
    // [rest, rest + 2). That settles the rounding unless it takes in the halfway point.
    if (rest == half || rest == half - 1) {
      return Double.NaN;
    }
    int binaryExponent = floorLog2OfPowerOfTen(exponent) + 1 - zeros + spareBits + FRACTION_BITS;
    if (binaryExponent < Double.MIN_EXPONENT || binaryExponent > Double.MAX_EXPONENT) {
      return Double.NaN;
    }
    long rounded = (product >>> spareBits) + (rest >>> (spareBits - 1));
    // The leading bit of "rounded" adds one to the exponent, and so does a carry out of it.
    return Double.longBitsToDouble(
        ((binaryExponent + EXPONENT_BIAS - 1L) << FRACTION_BITS) + rounded);
  }

  private static int floorLog2OfPowerOfTen(int exponent) {
    return (exponent * 217_706) >> 16; // 217,706 / 2^16 is log2(10), near enough for this range.
  }

  private static long leadingBits(int exponent) {
    Long bits = LEADING_BITS[exponent - MIN_POWER];
    if (bits == null) {
      bits = computeLeadingBits(exponent);
      LEADING_BITS[exponent - MIN_POWER] = bits;
    }
    return bits;
  }

  private static long computeLeadingBits(int exponent) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(exponent));
    int shift = 63 - floorLog2OfPowerOfTen(exponent);
    return exponent < 0
        ? BigInteger.ONE.shiftLeft(shift).divide(power).longValue()
        : power.shiftLeft(shift).longValue();
  }
}
