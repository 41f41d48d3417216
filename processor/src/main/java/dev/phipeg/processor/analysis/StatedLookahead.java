package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.DecisionMessages;
import dev.phipeg.processor.explain.Spot;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.TerminalLookahead;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Holds the checked decisions against the {@code lookahead} that their grammar states. */
final class StatedLookahead {
  private StatedLookahead() {}

  static List<Problem> check(Network network, Set<Spot> unproved, Budget budget) {
    List<Problem> problems = new ArrayList<>();
    TerminalLookahead terminals = new TerminalLookahead(network, new Prover(network, budget));
    for (Production production : network.core.productions()) {
      int stated = production.rule().map(rule -> rule.options().lookahead()).orElse(0);
      production
          .body()
          .walk(
              term -> {
                // One message is enough to say that the steps are used up.
                if (stated > 0
                    && !network.forksOf(term).isEmpty()
                    && !Prover.isPreferred(term)
                    && !unproved.contains(Spot.of(production, term))
                    && (!budget.isSpent() || (problems.isEmpty() && unproved.isEmpty()))) {
                  TerminalLookahead.Need need =
                      terminals.of(
                          term,
                          network.forksOf(term),
                          Math.max(stated, TerminalLookahead.MAX_K),
                          budget);
                  if (need.k().orElse(Integer.MAX_VALUE) > stated) {
                    problems.add(DecisionMessages.lookahead(production, term, stated, need));
                  }
                }
              });
    }
    return problems;
  }
}
