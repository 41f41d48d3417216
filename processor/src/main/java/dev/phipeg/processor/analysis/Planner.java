package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.Failure;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** Makes the plan for a well-formed grammar. */
final class Planner {
  private static final long STEPS_FOR_AUTOMATA = 6_000_000;

  private final Grammar grammar;
  private final Core core;
  private final CallGraph leftCalls;
  private final Budget budget;

  /** The decisions that keep the plan from being one for a parser. */
  final List<Failure> failures = new ArrayList<>();

  Planner(Grammar grammar, Core core, CallGraph leftCalls, Budget budget) {
    this.grammar = grammar;
    this.core = core;
    this.leftCalls = leftCalls;
    this.budget = budget;
  }

  /** Unless {@code persistent}, it looks only for the faults that are easy to find. */
  Plan run(boolean persistent) {
    if (grammar.options().backtrack()) {
      return provedOrSearched(persistent);
    }
    Network network = Network.of(core, leftCalls, budget.share(STEPS_FOR_AUTOMATA));
    Decisions decisions = Decisions.of(network, budget, persistent);
    failures.addAll(decisions.failures);
    return new Plan(grammar, network, decisions.proofs);
  }

  private Plan provedOrSearched(boolean persistent) {
    Network network;
    try {
      network = Network.of(core, leftCalls, budget.share(STEPS_FOR_AUTOMATA));
    } catch (ProblemException tooLarge) {
      return Plan.searched(
          grammar, Network.coarse(core, leftCalls, budget.share(STEPS_FOR_AUTOMATA)));
    }
    Optional<IdentityHashMap<Term, List<Proof>>> proofs =
        persistent ? Decisions.allOrNone(network, budget) : Optional.empty();
    return proofs.isPresent()
        ? new Plan(grammar, network, proofs.get())
        : Plan.searched(grammar, network);
  }
}
