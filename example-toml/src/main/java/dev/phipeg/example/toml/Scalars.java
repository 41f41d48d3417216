package dev.phipeg.example.toml;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;

/** Numbers, dates and times. The parser reports what these methods throw at the value's place. */
final class Scalars {
  private static final int NANO_DIGITS = 9;
  private static final int LEAP_SECOND = 60;

  private Scalars() {}

  static long integer(String text) {
    int radix =
        switch (text.length() > 2 ? text.charAt(1) : '0') {
          case 'x' -> 16;
          case 'o' -> 8;
          case 'b' -> 2;
          default -> 10;
        };
    String digits = text.replace("_", "");
    try {
      return Long.parseLong(digits, radix == 10 ? 0 : 2, digits.length(), radix);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the integer does not fit in 64 bits with a sign", e);
    }
  }

  static double floating(String text) {
    if (text.endsWith("nan")) {
      return Double.NaN;
    } else if (text.endsWith("inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    double value = Double.parseDouble(text.replace("_", ""));
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException("the float is too large for 64 bits");
    }
    return value;
  }

  static LocalDate date(int year, int month, int day) {
    check("month", month, 1, 12);
    check("day", day, 1, Month.of(month).length(Year.isLeap(year)));
    return LocalDate.of(year, month, day);
  }

  static LocalTime time(int hour, int minute, int second, int nano) {
    check("hour", hour, 0, 23);
    check("minute", minute, 0, 59);
    if (second == LEAP_SECOND) {
      throw new IllegalArgumentException("java.time cannot hold a leap second");
    }
    check("second", second, 0, 59);
    return LocalTime.of(hour, minute, second, nano);
  }

  /** The specification demands that further digits be cut off, not rounded. */
  static int nanoseconds(String fraction) {
    return Integer.parseInt(fraction + "0".repeat(NANO_DIGITS), 0, NANO_DIGITS, 10);
  }

  static ZoneOffset offset(boolean west, int hour, int minute) {
    check("offset's hour", hour, 0, 23);
    check("offset's minute", minute, 0, 59);
    int seconds = (hour * 60 + minute) * 60;
    if (seconds > ZoneOffset.MAX.getTotalSeconds()) {
      throw new IllegalArgumentException("java.time cannot hold an offset of more than 18 hours");
    }
    return ZoneOffset.ofTotalSeconds(west ? -seconds : seconds);
  }

  private static void check(String field, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "the " + field + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
