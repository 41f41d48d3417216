package dev.phipeg.example.json;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.runtime.ParseException;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void buildsRecordsInTheOrderOfTheText() {
    Json list = new Json.Arr(List.of(new Json.Int(1), Json.Literal.TRUE, Json.Literal.NULL));
    assertThat(JsonParser.parse(" {\"b\" : [1 ,true,\tnull],\r\n\"a\":{}, \"b\":\" \"}\n"))
        .isEqualTo(
            new Json.Obj(
                List.of(
                    new Json.Member("b", list),
                    new Json.Member("a", new Json.Obj(List.of())),
                    new Json.Member("b", new Json.Str(" ")))));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, 999_999_999_999_999_999L, Long.MAX_VALUE, Long.MIN_VALUE})
  void anIntegerIsALongWhereItFits(long value) {
    assertThat(JsonParser.parse(Long.toString(value))).isEqualTo(new Json.Int(value));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9223372036854775808", "-9223372036854775809"})
  void aLargerIntegerStaysExact(String text) {
    assertThat(JsonParser.parse(text)).isEqualTo(new Json.BigInt(new BigInteger(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0", "-0.0", "1e2", "1E+2", "2.5e-3", "12345678901234567890123.5"})
  void otherNumbersAreDoubles(String text) {
    assertThat(JsonParser.parse(text)).isEqualTo(new Json.Real(Double.parseDouble(text)));
  }

  @Test
  void aNumberIsNeverMadeInfinite() {
    ParseException e = refusal("[1, -1e999]");
    assertThat(e.column()).isEqualTo(5);
    assertThat(e).hasMessageThat().contains("too large for a double");
  }

  @Test
  void stringsAreUnescaped() {
    assertThat(JsonParser.parse("\"a\\\"\\\\n\\/\\b\\f\\n\\r\\t\\u00E9\\ud83d\\ude00😀z\""))
        .isEqualTo(new Json.Str("a\"\\n/\b\f\n\r\té😀😀z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "01",
        "-",
        "1.",
        ".5",
        "1e",
        "+1",
        "1 2",
        "[1,]",
        "[,]",
        "{\"a\"}",
        "{a:1}",
        "tru",
        "truefalse",
        "\"a",
        "\"\\x\"",
        "\"\\u12\"",
        "\"\t\"",
        "\f1",
        "- 1"
      })
  void refusesWhatTheStandardDoes(String text) {
    assertThat(JsonParser.matches(text)).isFalse();
    assertThat(refusal(text).expected()).isNotEmpty();
  }

  @Test
  void anErrorListsWhatCouldComeNext() {
    ParseException e = refusal("[true,\n false null]");
    assertThat(List.of(e.line(), e.column())).containsExactly(2, 8).inOrder();
    assertThat(e.expected()).containsExactly("','", "']'").inOrder();
  }

  @Test
  void anErrorNamesAValue() {
    assertThat(refusal("[1, ]").reason()).isEqualTo("expected a value but found ']'");
    assertThat(refusal("[}").reason())
        .isEqualTo("expected ']' or a value but found '}'; the '[' at 1:1 is never closed");
  }

  @Test
  void aNegativeZeroKeepsItsSign() {
    assertThat(JsonPrinter.print(JsonParser.parse("[-0, 0, -0.0]"))).isEqualTo("[-0,0,-0.0]");
  }

  @Test
  void aThousandLevelsParseAndPrint() {
    for (String text :
        List.of(
            "[".repeat(1000) + "]".repeat(1000),
            "[".repeat(1000) + "1" + "]".repeat(1000),
            "{\"a\":".repeat(1000) + "1" + "}".repeat(1000))) {
      assertThat(JsonPrinter.print(JsonParser.parse(text))).isEqualTo(text);
    }
  }

  @Test
  void aMillionLevelsGetTheLimit() {
    String text = "[".repeat(1_000_000);
    assertThat(refusal(text)).hasMessageThat().containsMatch("1,?000");
    assertThrows(ParseException.class, () -> JsonParser.matches(text));
  }

  @Test
  void aLongListIsNotNesting() {
    Json.Arr array = (Json.Arr) JsonParser.parse("[" + "0,".repeat(499_999) + "0]");
    assertThat(array.items().size()).isEqualTo(500_000);
  }

  private static ParseException refusal(String text) {
    return assertThrows(ParseException.class, () -> JsonParser.parse(text));
  }
}
