package dev.phipeg.processor.export;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.DeepStack;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import dev.phipeg.processor.reference.Variations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each form that applies accepts what the reference interpreter does. */
class EquivalenceTest {
  /**
   * For a longer run, set {@code phipeg.exports}, and {@code phipeg.exports.from} for new seeds.
   */
  static final int GRAMMARS = Integer.getInteger("phipeg.exports", 100);

  static final int FIRST_SEED = Integer.getInteger("phipeg.exports.from", 0);

  private final Comparison comparison = new Comparison();

  @Test
  void onTheCases() {
    for (Case each : Cases.all().stream().filter(Case::compiles).toList()) {
      Grammar grammar = each.toGrammar();
      Set<String> texts = Texts.derived(grammar, "abc 1", 10, 1);
      texts.addAll(each.accepted());
      texts.addAll(each.rejected());
      Plan plan = Analysis.of(grammar).plan().orElseThrow();
      comparison.check(
          each,
          plan,
          List.of(Comparison.verdicts(texts, text -> Interpreter.parses(grammar, text) > 0)));
    }
    comparison.assertEachFormApplied(10);
  }

  @Test
  void onRandomGrammars() {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + GRAMMARS; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      int second = seed % 4;
      boolean twoStarts = second > 0 && second < drawn.rules().size();
      List<String> starts = twoStarts ? List.of("R" + second, "R0") : List.of("R0");
      check(drawn, Grammars.withStarts(drawn.toGrammar(), starts), seed);
    }
    comparison.assertEachFormApplied(GRAMMARS / 5);
  }

  @Test
  void withPreferencesDifferencesKeywordsAndSkips() {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + GRAMMARS; seed++) {
      Case drawn =
          Variations.of(seed)
              .maybe(25, Variations::keywords)
              .maybe(25, Variations::operators)
              .maybe(30, Variations::skips)
              .maybe(50, Variations::exclusions)
              .either(80, Variations::preferred, each -> each.with("backtrack", "true"))
              .get();
      check(drawn, drawn.toGrammar(), seed);
    }
    comparison.assertEachFormApplied(GRAMMARS / 10);
  }

  /** Grammars that are plainly ambiguous are passed over, since explaining that takes long. */
  private void check(Case drawn, Grammar grammar, int seed) {
    if (!isWellFormed(grammar)) {
      return;
    }
    List<Map<String, Boolean>> verdicts = new ArrayList<>();
    for (String start : grammar.starts()) {
      Grammar single = Grammars.withStarts(grammar, List.of(start));
      Set<String> texts = Texts.derived(single, RandomGrammars.ALPHABET, 25, seed);
      texts.addAll(Texts.upTo(3, RandomGrammars.ALPHABET));
      if (texts.stream().anyMatch(text -> Interpreter.parses(single, text) == Interpreter.MANY)) {
        return;
      }
      verdicts.add(Comparison.verdicts(texts, text -> Interpreter.parses(single, text) > 0));
    }
    Analysis.withoutAdvice(grammar)
        .plan()
        .ifPresent(plan -> comparison.check(List.of(drawn, grammar.starts()), plan, verdicts));
  }

  private static boolean isWellFormed(Grammar grammar) {
    try {
      return DeepStack.call(() -> Checks.run(grammar, Lowering.lower(grammar))).problems().stream()
          .noneMatch(problem -> problem.code().isError());
    } catch (ProblemException pastALimit) {
      return false;
    }
  }
}
