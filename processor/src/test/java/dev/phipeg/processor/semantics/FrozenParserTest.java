package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.reference.Cases;
import dev.phipeg.runtime.Parser;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the runtime to a parser that an earlier generator wrote. That parser is never refreshed.
 */
class FrozenParserTest {
  private static final String PARSER = Cases.resource("/frozen/FirstParser.java");
  private static final Batch BATCH =
      new Batch(Map.of("First", Cases.resource("/frozen/First.java"), "FirstParser", PARSER));

  @Test
  void itIsCurrentAndCompilesWithoutAMessage() {
    assertThat(BATCH.messages("First")).isEmpty();
    assertThat(BATCH.complaints()).isEmpty();
  }

  @Test
  void itUsesAllThatGeneratedCodeMayCall() {
    Stream.<Member[]>of(Parser.class.getDeclaredMethods(), Parser.class.getDeclaredFields())
        .flatMap(Stream::of)
        .filter(member -> Modifier.isProtected(member.getModifiers()))
        .map(Member::getName)
        .forEach(
            name ->
                assertWithMessage("%s needs a further frozen parser", name)
                    .that(Pattern.compile("\\b" + name + "\\b").matcher(PARSER).find())
                    .isTrue());
  }

  @ParameterizedTest
  @EnumSource
  void itGivesTheSameValues(Memoization memoization) {
    LoadedParser parser = BATCH.parser("First", memoization);
    assertThat(parser.parse("x,1,2,0.1,98765432109876543210,1.50").toString())
        .isEqualTo("Numbers[c=x, i=1, l=2, d=0.1, big=98765432109876543210, exact=1.50]");
    assertThat(parser.parse(" words ! (a \u00e9) + (\uD801\uDC00) = END # more").toString())
        .isEqualTo(
            "Words[loud=true, all=[a, \u00e9, \uD801\uDC00], last=Optional[= END], span=Span[start=1, end=27]]");
    assertThat(parser.parse("pairs (a) b c d").toString())
        .isEqualTo("Pairs[first=[a], rest=[b, c], last=d]");
    assertThat(parser.parse("/a.txt.txt")).isEqualTo("a.txt");
    assertThat(parser.from("Sum").parse("2 ^ 3 ^ 2 - -1! + (1 < 2)")).isEqualTo(515L);
    assertThat(parser.from("Tree").parse("[1 [2]]").toString().lines())
        .containsExactly("tree \"[1 [2]]\"", "  leaf \"1\"", "  tree \"[2]\"", "    leaf \"2\"")
        .inOrder();
    assertThat(parser.from("List").parses("1, ".repeat(10_000) + "1")).isTrue();
    assertThat(parser.from("Nest").parses("<".repeat(100) + "." + ">".repeat(100))).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void itFindsTheSameErrors(Memoization memoization) {
    LoadedParser parser = BATCH.parser("First", memoization);
    assertThat(parser.reject("words (a\n end)").place()).isEqualTo("2:2");
    assertThat(parser.reject("words (a\n end)").expected()).containsExactly("')'", "a name");
    assertThat(parser.reject("/a.tx").expected()).containsExactly("'.txt'", "[a-z.]");
    assertThat(parser.from("Sum").reject("1 < 2 < 3").offset()).isEqualTo(6);
    assertThat(parser.from("Sum").reject("1 + 9 ^ 99"))
        .hasCauseThat()
        .isInstanceOf(ArithmeticException.class);
    assertThat(parser.from("Tree").reject("[12.").offset()).isEqualTo(3);
    assertThat(parser.from("Nest").reject("<".repeat(300)))
        .hasMessageThat()
        .contains("maxDepth = 200");
  }
}
