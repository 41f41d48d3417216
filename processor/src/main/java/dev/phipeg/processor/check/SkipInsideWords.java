package dev.phipeg.processor.check;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.List;

/** Warns where a rule repeats a class, so that skip may stand between the characters of a word. */
final class SkipInsideWords {
  private SkipInsideWords() {}

  static List<Problem> check(Core used) {
    List<Problem> problems = new ArrayList<>();
    for (Production production : used.productions()) {
      List<Term> loops = new ArrayList<>();
      production
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Repeat loop
                    && loop.max() > 1
                    && isSkippingClass(loop.body(), used)) {
                  loops.add(loop);
                }
              });
      if (!loops.isEmpty()) {
        problems.add(
            Problem.of(
                Code.SKIP,
                loops.get(0).place(),
                "rule " + production.writtenName() + " passes over skip between these characters",
                "If they make one word or number, move them to a @Token, which skips nothing"
                    + " inside."));
      }
    }
    return problems;
  }

  private static boolean isSkippingClass(Term body, Core core) {
    List<Term> items = Terms.items(body);
    return items.size() == 2 && items.get(0) instanceof Term.Chars && core.isSkip(items.get(1));
  }
}
