package dev.phipeg.example.toml;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.runtime.ParseException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TomlTest {
  @Test
  void numbers() {
    assertThat(value("[0, +1_000, -9223372036854775808, 0xdead_BEEF, 0o17, 0b1_01]"))
        .isEqualTo(List.of(0L, 1000L, Long.MIN_VALUE, 0xdeadbeefL, 15L, 5L));
    assertThat(value("[1e0_2, -0.0, 1_0.2_5E-1, 100000000000000000000.0, -inf, +nan]"))
        .isEqualTo(List.of(100.0, -0.0, 1.025, 1e20, Double.NEGATIVE_INFINITY, Double.NaN));
  }

  @Test
  void datesAndTimes() {
    assertThat(value("2024-02-29 # a date")).isEqualTo(LocalDate.of(2024, 2, 29));
    assertThat(value("2024-02-29 07:08")).isEqualTo(LocalDateTime.of(2024, 2, 29, 7, 8));
    assertThat(value("07:08:09.1234567899")).isEqualTo(LocalTime.of(7, 8, 9, 123_456_789));
    assertThat(value("2024-02-29t07:08z")).isEqualTo(OffsetDateTime.parse("2024-02-29T07:08Z"));
    assertThat(value("2024-02-29T07:08:09.5-00:30"))
        .isEqualTo(OffsetDateTime.parse("2024-02-29T07:08:09.5-00:30"));
  }

  @Test
  void strings() {
    assertThat(value("\"\\e\\xe9\\u00e9\\U0001F600\\t\\\\n\"")).isEqualTo("\033éé😀\t\\n");
    assertThat(value("\"\"\"\r\na\r\nb\\ \r\n\r\n  c\\r\\n\"\"\"\"\"")).isEqualTo("a\nbc\r\n\"\"");
    assertThat(value("''''a\\n''b'''''")).isEqualTo("'a\\n''b''");
    assertThat(value("['', \"\", '''''']")).isEqualTo(List.of("", "", ""));
  }

  @Test
  void inlineTablesMaySpanLinesAndEndWithAComma() {
    assertThat(value("{ # first\n a.b = true,\n a.c = [false, ],\n}"))
        .isEqualTo(Map.of("a", Map.of("b", true, "c", List.of(false))));
  }

  @Test
  void tablesKeepTheOrderOfTheText() {
    assertThat(Toml.read("[z.y]\n[z]\nb.'c' = 1\n[z.b.d]\n[[a]]\n[a.t]\n[[a]]\n[a.t]").toString())
        .isEqualTo("{z={y={}, b={c=1, d={}}}, a=[{t={}}, {t={}}]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = 1;"a" = 2               | 2:1: a is already defined as a value
          x = {a = 1, a = 2}          | 1:13: a is already defined as a value
          'a b' = 1;'a b'.c = 2       | 2:1: "a b" is already defined as a value
          [a.b];  [a.b]               | 2:3: a.b is already defined as a table with a header
          [a.b];[a];b.c = 1           | 3:1: b is already defined as a table with a header
          a.b = 1;[a]                 | 2:1: a is already defined as a table of dotted keys
          a = {};[a.b]                | 2:1: a is already defined as an inline table
          a = {};a.b = 1              | 2:1: a is already defined as an inline table
          a = [];[[a]]                | 2:1: a is already defined as an array in brackets
          [[a]];[a]                   | 2:1: a is already defined as an array of tables
          [a.b];[[a]]                 | 2:1: a is already defined as a table
          a = 2023-02-29              | 1:5: the day must be from 1 to 28, not 29
          a = 2023-01-01T24:00        | 1:16: the hour must be from 0 to 23, not 24
          a = 23:59:60                | 1:5: java.time cannot hold a leap second
          a = 2023-01-01T00:00+19:00  | 1:21: java.time cannot hold an offset of more than 18 hours
          a = 9223372036854775808     | 1:5: the integer does not fit in 64 bits with a sign
          a = 0x8000000000000000      | 1:5: the integer does not fit in 64 bits with a sign
          a = 1e999                   | 1:5: the float is too large for 64 bits
          a = "\\uD800"               | 1:5: \\uD800 is not a Unicode scalar value
          a = "\\UFFFFFFFF"           | 1:5: \\UFFFFFFFF is not a Unicode scalar value
          """)
  void faultsInProseRulesHaveTheirPlace(String lines, String message) {
    assertThat(refusal(lines.replace(';', '\n'))).hasMessageThat().startsWith(message + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = 01",
        "a = 1__0",
        "a = [,]",
        "a = {,}",
        "a = 1 b = 2",
        "a = 1\r",
        "#\177",
        "a"
      })
  void syntaxErrorsSayWhatWasExpected(String text) {
    assertThat(refusal(text).expected()).isNotEmpty();
  }

  @Test
  void longListsAreNotNesting() {
    assertThat((List<?>) value("[" + "1, ".repeat(100_000) + "]")).hasSize(100_000);
    String printed = TaggedJson.print(Toml.read("[" + "a.".repeat(100_000) + "a]"));
    assertThat(printed).isEqualTo("{" + "\"a\":{".repeat(100_001) + "}".repeat(100_002));
  }

  @Test
  void nestingHasALimit() {
    String deep = "[{a=".repeat(450) + "[]" + "}]".repeat(450);
    assertThat(TaggedJson.print(Toml.read("a=" + deep)))
        .isEqualTo("{\"a\":" + deep.replace("a=", "\"a\":") + "}");
    assertThat(refusal("a = " + "[".repeat(100_000))).hasMessageThat().contains("nest");
    assertThat(refusal("a = " + "{a=".repeat(100_000))).hasMessageThat().contains("nest");
  }

  private static Object value(String text) {
    return Toml.read("key = " + text).get("key");
  }

  private static ParseException refusal(String text) {
    return assertThrows(ParseException.class, () -> Toml.read(text));
  }
}
