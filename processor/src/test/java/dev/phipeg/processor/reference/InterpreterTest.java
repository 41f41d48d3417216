package dev.phipeg.processor.reference;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.grammar.Grammar;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the reference itself to results that follow from the definitions. */
class InterpreterTest {
  @Test
  void everyCaseHasItsVerdicts() {
    for (String file :
        List.of("papers", "practice", "standards", "programs", "languages", "backtrack")) {
      for (Case each : Cases.in(file).stream().filter(Case::compiles).toList()) {
        Grammar grammar = each.toGrammar();
        for (String text :
            Stream.concat(each.accepted().stream(), each.rejected().stream()).toList()) {
          assertWithMessage("%s on %s", each, text)
              .that(Interpreter.parses(grammar, text))
              .isEqualTo(each.accepted().contains(text) ? 1 : 0);
        }
      }
    }
  }

  @Test
  void theFirstDecisionAtWhichTwoParsesPartSettlesThem() {
    assertThat(tree("iixex", "preferred S = 'i' S ('e' S)? | 'x'")).isEqualTo("[i[i[x]e[x]]]");
    assertThat(tree("iixex", "preferred S = 'i' S ('' | 'e' S) | 'x'")).isEqualTo("[i[i[x]]e[x]]");
    assertThat(tree("aa", "rule S = A B", "preferred A = 'a'*", "rule B = 'a'*"))
        .isEqualTo("[[aa][]]");
    assertThat(tree("aa", "preferred S = A B", "rule A = 'a'*", "preferred B = 'a'*"))
        .isEqualTo("ambiguous");
    assertThat(tree("a", "preferred S = 'a' | A", "rule A = 'a' | [ab]")).isEqualTo("ambiguous");
    assertThat(tree("a", "option backtrack true", "token S = A | 'a'", "rule A = 'a' | [ab]"))
        .isEqualTo("[[a]]");
  }

  @Test
  void aRuleWithItsOwnSkipDoesNotSkipAfterItsLastTerminal() {
    String[] lines = {"rule S = P ' '", "rule P = 'a' B", "rule B = 'b'+", "skip of P = ' '"};
    assertThat(tree("a b b ", lines)).isEqualTo("[[a [b b]] ]");
    assertThat(tree("a b  ", lines)).isEqualTo("refused");
    assertThat(tree(" a b ", lines)).isEqualTo("refused");
  }

  @Test
  void aKeywordDoesNotMatchWhereItsTokenWouldGoOn() {
    String[] lines = {"rule S = 'do' '-' N?", "identifier N = [a-z]+ ('-' [a-z]+)*"};
    assertThat(tree("do-", lines)).isEqualTo("[do-]");
    assertThat(tree("do-it", lines)).isEqualTo("refused");
  }

  private static String tree(String text, String... lines) {
    Interpreter in = new Interpreter(Cases.of(lines).toGrammar(), text);
    return in.parses() == 1
        ? bracketed(Derivation.of(in), text)
        : in.accepts() ? "ambiguous" : "refused";
  }

  private static String bracketed(Derivation match, String text) {
    StringBuilder shown = new StringBuilder("[");
    int at = match.start();
    for (Derivation part : match.parts()) {
      shown.append(text, at, part.start()).append(bracketed(part, text));
      at = part.end();
    }
    return shown.append(text, at, match.end()).append(']').toString();
  }
}
