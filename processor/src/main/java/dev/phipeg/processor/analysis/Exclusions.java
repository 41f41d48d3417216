package dev.phipeg.processor.analysis;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import java.util.ArrayList;
import java.util.List;

/** Makes sure that there is a DFA for what each {@code a - b} excludes. */
final class Exclusions {
  private Exclusions() {}

  static List<Problem> check(Network network) {
    List<Problem> problems = new ArrayList<>();
    for (Production production : network.core.productions()) {
      production
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Except except
                    && network.automata.exclusion(except).isEmpty()) {
                  problems.add(describe(except.excluded()));
                }
              });
    }
    return problems;
  }

  private static Problem describe(Term excluded) {
    return Problem.of(
        Code.LIMIT,
        excluded.place(),
        "what is subtracted here needs a DFA of more than 20,000 states, or takes too long to build",
        "Subtract less at a time, as in a - b - c, or use a predicate, as in !b a.");
  }
}
