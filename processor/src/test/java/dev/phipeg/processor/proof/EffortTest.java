package dev.phipeg.processor.proof;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.ContextFreeGrammars;
import dev.phipeg.processor.reference.RandomGrammars;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What gets a proof though it is wide or depends on its caller, and what the search leaves alone.
 */
class EffortTest {
  private static final int COUNT = Integer.getInteger("phipeg.grammars", 100);

  @Test
  void hundredsOfAlternativesMayBeginAlike() {
    assertProved("option skip ' '", "rule S = " + each("'status' 'code' '%d'", " | "));
    assertProved(
        "option skip \\s | '#' [^\\n]*",
        "rule P = (S ';')*",
        "rule S = " + each("R%d", " | "),
        each("rule R%1$d = 'status' E 'code'i '%1$d' name?", "\n"),
        "rule E = name | '(' E ')'",
        "identifier name = [a-z]+");
  }

  private static String each(String form, String separator) {
    return IntStream.range(0, 600).mapToObj(form::formatted).collect(Collectors.joining(separator));
  }

  @Test
  void eachCallerGetsItsOwnGuard() {
    String path = "rule path = [a-z] ('.' [a-z])*";
    assertProved("rule line = 'use ' path | 'call ' path '.' [a-z]", path);
    assertProved("rule S = '(' S* ')' | 'u' path ';' | 'c' path '.' [a-z] ';'", path);
    assertProved(
        "rule line = 'use ' R0 | 'call ' R0 '.' [a-z]",
        IntStream.range(0, 8)
            .mapToObj(i -> "rule R%d = '0' R%d | '1' R%2$d".formatted(i, i + 1))
            .collect(Collectors.joining("\n")),
        "rule R8 = path",
        path);
  }

  @Test
  void aProvedGrammarHasTheSameGuardsIfItMaySearch() {
    int compared = 0;
    for (long seed = 0; seed < COUNT; seed++) {
      for (Case drawn : List.of(RandomGrammars.draw(seed), ContextFreeGrammars.draw(seed))) {
        Optional<Plan> plain = plan(drawn);
        if (plain.isPresent() && drawn.option("lookahead").isEmpty()) {
          Plan other = plan(drawn.with("backtrack", "true")).orElseThrow();
          assertWithMessage("%s", drawn).that(other.isSearched()).isFalse();
          assertWithMessage("%s", drawn).that(bodies(other)).isEqualTo(bodies(plain.get()));
          compared++;
        }
      }
    }
    assertThat(compared).isAtLeast(COUNT / 2);
  }

  private static List<Term> bodies(Plan plan) {
    return plan.guarded().productions().stream().map(Production::body).toList();
  }

  private static Optional<Plan> plan(Case written) {
    return Analysis.withoutAdvice(written.toGrammar()).plan();
  }

  private static void assertProved(String... lines) {
    assertThat(Analysis.withoutAdvice(Cases.of(lines).toGrammar()).problems()).isEmpty();
  }
}
