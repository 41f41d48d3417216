package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.Texts;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Compiles every case, and runs its parser. */
class CasesTest {
  private static final List<Case> CASES =
      Stream.concat(Cases.all().stream(), Cases.in("programs").stream()).toList();
  private static final Batch GOOD = compile(true);
  private static final Batch BAD = compile(false);

  private static Batch compile(boolean compiles) {
    Map<String, String> sources = new LinkedHashMap<>();
    CASES.stream()
        .filter(each -> each.compiles() == compiles)
        .forEach(each -> sources.put(type(each), each.toJava(type(each))));
    return new Batch(sources);
  }

  private static String type(Case each) {
    return "G" + CASES.indexOf(each);
  }

  @TestFactory
  Stream<DynamicTest> everyCaseHasItsOutcome() {
    return CASES.stream().map(each -> dynamicTest(each.name(), () -> checkOutcome(each)));
  }

  private static void checkOutcome(Case each) {
    List<String> messages = (each.compiles() ? GOOD : BAD).messages(type(each));
    String code = each.outcome().replaceAll("^compiles *|\\?$", "");
    for (String message : messages) {
      if (each.compiles() || message.startsWith("error")) {
        assertThat(message)
            .startsWith((each.compiles() ? "warning" : "error") + ": [phipeg:" + code + "]");
      }
      if (message.startsWith("error: [phipeg:ambiguous]")) {
        String text = Cases.strings(message).get(0);
        assertWithMessage(message)
            .that(Interpreter.parses(each.toGrammar(), text))
            .isEqualTo(Interpreter.MANY);
      }
    }
    if (!code.isEmpty() && !each.outcome().endsWith("?")) {
      assertThat(String.join("\n", messages)).contains("[phipeg:" + code + "]");
    }
  }

  @TestFactory
  Stream<DynamicTest> everyParserGivesTheRightVerdicts() {
    return CASES.stream()
        .filter(Case::compiles)
        .map(each -> dynamicTest(each.name(), () -> checkVerdicts(each)));
  }

  private static void checkVerdicts(Case each) {
    Grammar grammar = each.toGrammar();
    each.accepted()
        .forEach(
            text ->
                assertWithMessage("%s", text).that(Interpreter.parses(grammar, text)).isEqualTo(1));
    each.rejected()
        .forEach(
            text ->
                assertWithMessage("%s", text).that(Interpreter.parses(grammar, text)).isEqualTo(0));
    Set<String> texts = new LinkedHashSet<>(each.accepted());
    texts.addAll(each.rejected());
    String alphabet = String.join("", texts).replaceAll("[^\\x00-\\x7f]", "") + "a";
    texts.addAll(Texts.derived(grammar, alphabet, 40, 1));
    Trial trial = new Trial(each, Typing.NONE, texts);
    assertThat(trial.fault(GOOD, type(each))).isEmpty();
  }

  @Test
  void noLineOfCodeIsTooLongToReview() {
    String lexer =
        """
        @Grammar(start = "all", lexer = true, skip = "' '")
        public interface G {
          @Rule("('%1$s' 'x' | '%1$sb' 'y' | '%1$sc')* 'z'") Node all();
        }
        """
            .formatted("a".repeat(25));
    Stream<String> sources =
        Stream.concat(
            CASES.stream().filter(Case::compiles).map(each -> GOOD.parserSource(type(each))),
            Stream.of(Batch.of(lexer).parserSource("G")));
    assertThat(
            sources
                .flatMap(String::lines)
                .filter(line -> line.length() > 100 && !line.strip().startsWith("*")))
        .isEmpty();
  }

  @Test
  void theSourceShowsTheGuardThatKeepsAFromCapturingCd() {
    String source = GOOD.parserSource(type(Cases.named("mascarenhas-strong-ll2")));
    assertThat(source).containsMatch("(?s)S = A / B.{0,200}[Gg]uard");
  }
}
