package dev.phipeg.processor.proof;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.ContextFreeGrammars;
import dev.phipeg.processor.reference.Definitions;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** Holds the guards of a plan against the preferred parse, with no generated code in between. */
class PreferenceTest {
  private static final int COUNT = Integer.getInteger("phipeg.grammars", 150);
  private static final long FIRST_SEED = Long.getLong("phipeg.seed", 0);
  private static final List<String> TEXTS = Texts.upTo(5, "abc");

  @Test
  void contextFreeGrammars() {
    assertThat(proved(seed -> ContextFreeGrammars.draw(seed).with("preferred", "true")))
        .isAtLeast(COUNT / 2);
  }

  @Test
  void grammarsWithPredicatesTokensAndSkip() {
    assertThat(proved(seed -> RandomGrammars.draw(seed).with("preferred", "true")))
        .isAtLeast(COUNT / 2);
  }

  @Test
  void tangledGrammars() {
    assertThat(proved(TangledGrammars::draw)).isAtLeast(COUNT / 8);
  }

  @Test
  void theCoverMayHaveMoreFrames() {
    assertProved("rule S = 'a' S ('b' S)? | 'cc' S | 'c'");
  }

  @Test
  void theCoverMaySimulateTheLaterWay() {
    assertProved("rule S = A | B", "rule A = [ac] A? 'b'?", "rule B = 'a' B | 'c'");
  }

  @Test
  void theCoverMayReturnFirst() {
    assertProved("rule S = A 'b'?", "rule A = 'a' | 'a' 'b'");
  }

  @Test
  void bracketsAreOneStep() {
    assertProved(
        "rule S = ('a' A 'b' | 'a' B 'b')*",
        "rule A = ('a' A 'b' | 'c')*",
        "rule B = 'a' B B 'b' | 'c' | 'd'");
  }

  @Test
  void anExclusionIsExact() {
    assertProved(
        "option skip ' '",
        "option preferred false",
        "rule S = (W - 'ab') | 'ab'",
        "rule W = name",
        "token name = [a-c]+");
  }

  private static void assertProved(String... lines) {
    Case written = Cases.of(lines);
    assertThat(
            isProved(
                written.option("preferred").isEmpty()
                    ? written.with("preferred", "true")
                    : written))
        .isTrue();
  }

  private static int proved(LongFunction<Case> draw) {
    int proved = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      proved += isProved(draw.apply(seed)) ? 1 : 0;
    }
    System.out.println(proved + " of " + COUNT + " proved");
    return proved;
  }

  /** Also checks the plan. */
  private static boolean isProved(Case written) {
    Grammar grammar = written.toGrammar();
    Optional<Plan> plan = Analysis.withoutAdvice(grammar).plan();
    if (plan.isEmpty()) {
      return false;
    }
    Core guarded = plan.get().guarded();
    Core meant = Lowering.lower(grammar);
    Definitions definitions = new Definitions(grammar);
    Set<String> texts = new LinkedHashSet<>(TEXTS);
    texts.addAll(Texts.derived(grammar, RandomGrammars.ALPHABET, 100, 1));
    for (String text : texts) {
      try {
        Optional<String> found = FirstParse.of(guarded, text);
        assertWithMessage("%s on '%s'", written, text)
            .that(found)
            .isEqualTo(FirstParse.of(meant, text));
        if (found.isPresent() && text.length() < 8) {
          assertWithMessage("%s on '%s'", written, text)
              .that(new Interpreter(definitions, text).parses())
              .isEqualTo(1);
        }
      } catch (Budget.Exhausted e) {
        assertThat(text.length()).isGreaterThan(2);
      }
    }
    return true;
  }
}
