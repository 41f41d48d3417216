package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private interface Conversion {
    Object apply(String text, int start, int end);
  }

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0",
        "-0",
        "+7",
        "-0.0",
        "007",
        "2147483647",
        "2147483648",
        "-2147483648",
        "-2147483649",
        "999999999999999999",
        "9223372036854775807",
        "9223372036854775808",
        "-9223372036854775808",
        "-9223372036854775809",
        "18446744073709551616",
        "00000000000000000000000000001",
        "9007199254740993",
        "9007199254740992.5",
        "1e22",
        "1e23",
        "0e999",
        "0e99999999999999999999",
        "1.7976931348623157e308",
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "2.2250738585072011e-308",
        "2.2250738585072014e-308",
        "4.9e-324",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "1e-400",
        "1e400",
        "NaN",
        "-Infinity",
        "0x1.8p1",
        "1_000",
        "\u0663\u0664",
        "1e00000000000000000000002"
      })
  void edgesAgreeWithTheJdk(String text) {
    checkAll(text);
  }

  @Test
  void everyShortTextAgreesWithTheJdk() {
    checkAllExtensions("", 5);
  }

  private static void checkAllExtensions(String text, int more) {
    checkAll(text);
    for (int i = 0; more > 0 && i < 7; i++) {
      checkAllExtensions(text + "09+-.eE".charAt(i), more - 1);
    }
  }

  @Test
  void printedDoublesComeBack() {
    for (int i = 0; i < 100_000; i++) {
      checkDouble(Double.toString(Double.longBitsToDouble(random.nextLong())));
      checkDouble(Double.toString(random.nextDouble() * 360 - 180));
    }
  }

  @Test
  void randomDigitsAtEveryExponentAreRoundedAsTheJdkDoes() {
    for (int exponent = -350; exponent <= 320; exponent++) {
      for (int i = 0; i < 300; i++) {
        String digits = "0".repeat(random.nextInt(4)) + digits(1 + random.nextInt(21));
        int point = random.nextInt(digits.length() + 1);
        checkDouble(digits.substring(0, point) + "." + digits.substring(point) + "e" + exponent);
      }
    }
  }

  @Test
  void halfwayCasesAndTheirNeighboursAreRoundedAsTheJdkDoes() {
    for (int i = 0; i < 10_000; i++) {
      // Near 2^53 a halfway point has few digits, so it reaches the fast path whole.
      int exponent = i % 2 == 0 ? random.nextInt(48, 64) : random.nextInt(-1074, 1023);
      double below = Math.scalb(1 + random.nextDouble(), exponent);
      BigDecimal halfway =
          new BigDecimal(below)
              .add(new BigDecimal(Math.nextUp(below)))
              .multiply(new BigDecimal("0.5"));
      checkDouble(halfway.toString());
      for (int digits = 17; digits <= 20; digits++) {
        checkDouble(halfway.round(new MathContext(digits, RoundingMode.DOWN)).toString());
        checkDouble(halfway.round(new MathContext(digits, RoundingMode.UP)).toString());
      }
    }
  }

  @Test
  void theFastPathSettlesNearlyAllNumbers() {
    int unsettled = 0;
    for (int i = 0; i < 100_000; i++) {
      if (Double.isNaN(Doubles.nearest(random.nextLong(), random.nextInt(-300, 280)))) {
        unsettled++;
      }
    }
    assertThat(unsettled).isLessThan(300);
  }

  @Test
  void longNumbersAgreeWithTheJdk() {
    for (int length = 1; length < 400; length++) {
      checkAll("-" + digits(length));
      checkAll(digits(length) + "." + digits(random.nextInt(60)) + "E-" + length);
    }
  }

  @Test
  void digitsAreConvertedUpToTheLimit() {
    String nines = "9".repeat(100_000);
    BigInteger expected = BigInteger.TEN.pow(nines.length()).subtract(BigInteger.ONE);
    assertThat(Numbers.toBigInteger(nines, 0, nines.length()).equals(expected)).isTrue();
    assertThat(Numbers.toDouble("." + nines, 0, nines.length())).isEqualTo(1.0);
    assertThat(message(Numbers::toBigInteger, nines + "9"))
        .isEqualTo("the number has 100001 digits: the limit is 100000");
  }

  @Test
  void messagesArePlainAndShort() {
    assertThat(message(Numbers::toInt, "99999999999"))
        .isEqualTo("99999999999 does not fit in an int");
    assertThat(message(Numbers::toLong, "9".repeat(1000)))
        .isEqualTo("9".repeat(40) + "... does not fit in a long");
    assertThat(message(Numbers::toInt, "")).isEqualTo("\"\" is not a whole number");
    assertThat(message(Numbers::toBigInteger, "1.5")).isEqualTo("\"1.5\" is not a whole number");
    assertThat(message(Numbers::toDouble, "1,\n5")).isEqualTo("\"1,\\n5\" is not a number");
    assertThat(message(Numbers::toBigDecimal, "1e9999999999"))
        .isEqualTo("1e9999999999 does not fit in a BigDecimal");
  }

  private static String message(Conversion conversion, String text) {
    return assertThrows(NumberFormatException.class, () -> conversion.apply(text, 0, text.length()))
        .getMessage();
  }

  private String digits(int length) {
    StringBuilder digits = new StringBuilder();
    random.ints(length, 0, 10).forEach(digits::append);
    return digits.toString();
  }

  private static void checkAll(String text) {
    check(text, Numbers::toInt, Integer::valueOf);
    check(text, Numbers::toLong, Long::valueOf);
    check(text, Numbers::toBigInteger, BigInteger::new);
    check(text, Numbers::toBigDecimal, BigDecimal::new);
    checkDouble(text);
  }

  private static void checkDouble(String text) {
    check(text, Numbers::toDouble, Double::valueOf); // Double.equals compares the bits.
  }

  private static void check(String text, Conversion ours, Function<String, Object> jdk) {
    Object expected = outcome(() -> jdk.apply(text));
    Object alone = outcome(() -> ours.apply(text, 0, text.length()));
    Object amidDigits = outcome(() -> ours.apply("1" + text + "1", 1, text.length() + 1));
    if (!alone.equals(expected) || !amidDigits.equals(expected)) {
      assertWithMessage("%s gives %s and %s, not %s", text, alone, amidDigits, expected).fail();
    }
  }

  private static Object outcome(Supplier<Object> conversion) {
    try {
      return conversion.get();
    } catch (NumberFormatException e) {
      return "refused";
    }
  }
}
