package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Recovery and completion on one small language, in each kind of grammar. */
@ParameterizedClass
@ValueSource(
    strings = {
      "lexer = false",
      "lexer = true",
      "backtrack = true",
      "lexer = true, backtrack = true"
    })
class EditingTest {
  private static final String SCRIPT =
      """
      @Preferred
      @Grammar(start = "all", skip = "[ \\\\n]", %s)
      public interface G {
        @Rule("stmt*") List<String> all();
        @Rule(value = "let | block | branch%s", name = "a statement") String stmt();
        @Rule("'let' name '=' value:number ';'") static String let(String name, int value) { return name + value; }
        @Rule("'{' stmt* '}'") static String block(List<String> body) { return body.toString(); }
        @Rule("'if' stmt ('else' stmt)?") static String branch(List<String> arms) { return "if" + arms; }
        @Rule("'for' stmt 'next'? | 'do' stmt 'next'") String loop();
        @Identifier @Token(value = "[a-z]+", name = "a name") String name();
        @Token(value = "[0-9]+", name = "a number") void number();

        @Recover(of = "stmt", value = "(![;}] .)* ';'?")
        static String broken(String text, ParseException error) { return "<" + text + "@" + error.offset() + ">"; }
      }
      """;

  private static final Map<String, Batch> COMPILED = new HashMap<>();

  private final Batch batch;
  private final LoadedParser parser;

  EditingTest(String options) {
    boolean searches = options.contains("backtrack");
    batch =
        COMPILED.computeIfAbsent(
            options, key -> Batch.of(SCRIPT.formatted(options, searches ? " | loop" : "")));
    parser = batch.parser("G", Memoization.ON_DEMAND);
  }

  private String recovered(String text) {
    Object result = parser.call("recover", text);
    return LoadedParser.get(result, "value")
        + " "
        + ((List<?>) LoadedParser.get(result, "errors"))
            .stream().map(error -> LoadedParser.get(error, "offset")).toList();
  }

  private String completed(String text) {
    Object result = parser.call("complete", text);
    return Stream.of("start", "literals", "names")
        .map(part -> LoadedParser.get(result, part))
        .toList()
        .toString();
  }

  @Test
  void theInnermostStatementIsGivenUp() {
    assertThat(recovered("let a = 1;")).isEqualTo("Optional[[a1]] []");
    assertThat(recovered("let a 1; { let b = ?; let c = 3; }"))
        .isEqualTo("Optional[[<let a 1;@6>, [<let b = ?;@19>, c3]]] [6, 19]");
  }

  @Test
  void aConversionThatThrowsGivesUpItsStatement() {
    assertThat(recovered("let a = 99999999999; let b = 2;"))
        .isEqualTo("Optional[[<let a = 99999999999;@8>, b2]] [8]");
  }

  @Test
  void itStopsWhereNoCallWins() {
    assertThat(recovered("let a = 1; }")).isEqualTo("Optional.empty [11]");
  }

  @Test
  void itStopsAtAHundredErrors() {
    assertThat(recovered("let;".repeat(99))).startsWith("Optional[[");
    assertThat(recovered("let;".repeat(500)))
        .isEqualTo(
            "Optional.empty " + IntStream.range(0, 100).map(i -> 4 * i + 3).boxed().toList());
  }

  @Test
  void manyCallsThatAreOpenAtTheEndAreOneError() {
    assertThat(recovered("{".repeat(300))).endsWith("]] [300]");
    assertThat(recovered("{".repeat(50_000)))
        .isAnyOf("Optional.empty [1001]", "Optional.empty [50000]");
  }

  @Test
  void recoveryAndCompletionTakeLinearTime() {
    LoadedParser counting = batch.countingParser("G", Memoization.ON_DEMAND);
    Growth.assertLinear(
        "recover",
        text -> counting.call("recover", text),
        n -> ("if let a = 1; ".repeat(n) + "let;").repeat(90),
        4);
    Growth.assertLinear(
        "complete", text -> counting.call("complete", text), "if let a = 1; "::repeat, 300);
  }

  @Test
  void completionOffersWhatCanStandThere() {
    assertThat(completed("if let a = 1; e")).isEqualTo("[14, [else], [a statement]]");
    assertThat(completed("let a = 1; e")).isEqualTo("[11, [], [a statement]]");
    assertThat(completed("let ")).isEqualTo("[4, [], [a name]]");
    assertThat(completed("let a = 1")).isEqualTo("[8, [], [a number]]");
    assertThat(completed("let = ")).isEqualTo("[6, [], []]");
  }
}
