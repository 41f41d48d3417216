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
                  problems.add(describe(except.excluded(), network));
                }
              });
    }
    return problems;
  }

  private static Problem describe(Term excluded, Network network) {
    return network.automata.linearity().isRegular(excluded)
        ? Problem.of(
            Code.LIMIT,
            excluded.place(),
            "what is excluded here needs a DFA of more than 20,000 states, or takes too long to build",
            "Split it, as in a - b - c, or rule it out with a predicate.")
        : Problem.of(
            Code.DECLARATION,
            excluded.place(),
            "what is excluded here is not regular, since it calls a rule that nests",
            "Exclude something simpler, or rule it out with a predicate: !b a.");
  }
}
