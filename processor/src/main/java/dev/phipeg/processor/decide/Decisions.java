package dev.phipeg.processor.decide;

import dev.phipeg.processor.core.Budget;
import dev.phipeg.processor.core.CallGraph;
import dev.phipeg.processor.core.Production;
import dev.phipeg.processor.core.Term;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Proves every checked decision of a grammar, and finds out what is wrong with the others. */
final class Decisions {
  private static final long STEPS_FOR_PROOFS = 6_000_000;
  private static final long STEPS_PER_STATE = 50;
  private static final long STEPS_FOR_EXAMPLES = 2_000_000;
  private static final long STEPS_PER_EXAMPLE = 300_000;

  /** A decision that is not proved, with a problem that does not yet say what to do. */
  record Failure(Production production, Term decision, Problem problem) {}

  private final Network network;
  private final Budget budget;
  private final Budget forExamples = new Budget(STEPS_FOR_EXAMPLES);
  private final Prover prover;
  private final TerminalLookahead terminals;
  private @Nullable Distances distances;
  private boolean gaveUp;

  final IdentityHashMap<Term, List<Proof>> proofs = new IdentityHashMap<>();
  final List<Failure> failures = new ArrayList<>();

  private Decisions(Network network) {
    this.network = network;
    this.budget = new Budget(STEPS_FOR_PROOFS + STEPS_PER_STATE * network.states.size());
    this.prover = new Prover(network, budget);
    this.terminals = new TerminalLookahead(network, prover);
  }

  static Decisions of(Network network) {
    Decisions decisions = new Decisions(network);
    for (Production production : network.core.productions()) {
      production.body().walk(term -> decisions.decide(production, term));
    }
    decisions.dropKnockOns();
    return decisions;
  }

  private void decide(Production production, Term decision) {
    List<Fork> forks = network.forks.get(decision);
    if (forks == null || gaveUp) {
      return;
    }
    Prover.Verdict verdict = prover.prove(decision, forks);
    proofs.put(decision, verdict.proofs());
    Optional<Problem> problem =
        verdict.isProved()
            ? checkLookahead(production, decision, forks)
            : Optional.of(explain(production, decision, forks, verdict));
    problem.ifPresent(each -> failures.add(new Failure(production, decision, each)));
    gaveUp = problem.isPresent() && budget.isSpent();
  }

  private Problem explain(
      Production production, Term decision, List<Fork> forks, Prover.Verdict verdict) {
    if (distances == null) {
      distances = new Distances(network);
    }
    Optional<AmbiguitySearch.Ambiguity> ambiguity =
        forExamples.isSpent()
            ? Optional.empty()
            : new AmbiguitySearch(
                    network, distances, forks, verdict, forExamples.share(STEPS_PER_EXAMPLE))
                .run();
    return ambiguity.isPresent()
        ? DecisionMessages.ambiguous(production, decision, verdict, ambiguity.get())
        : DecisionMessages.undecided(
            production, decision, verdict, prover.sharedPrefix(forks, verdict));
  }

  private Optional<Problem> checkLookahead(Production production, Term decision, List<Fork> forks) {
    int stated = production.rule().map(rule -> rule.options().lookahead()).orElse(0);
    if (stated == 0) {
      return Optional.empty();
    }
    TerminalLookahead.Need need =
        terminals.of(decision, forks, Math.max(stated, TerminalLookahead.MAX_K), budget);
    return need.k().orElse(Integer.MAX_VALUE) <= stated
        ? Optional.empty()
        : Optional.of(DecisionMessages.lookahead(production, decision, stated, need));
  }

  /** An ambiguous rule also spoils the proofs of what it calls and of what calls it. */
  private void dropKnockOns() {
    Set<String> ambiguous = new HashSet<>();
    Set<String> texts = new HashSet<>();
    failures.removeIf(
        failure ->
            failure.problem().code() == Code.AMBIGUOUS && !texts.add(failure.problem().headline()));
    for (Failure failure : failures) {
      if (failure.problem().code() == Code.AMBIGUOUS) {
        ambiguous.add(failure.production().name());
      }
    }
    if (!ambiguous.isEmpty()) {
      CallGraph calls = CallGraph.of(network.core);
      Set<String> spoiled = new HashSet<>(calls.reachedFrom(ambiguous));
      spoiled.addAll(calls.callersOf(ambiguous::contains));
      failures.removeIf(
          failure ->
              failure.problem().code() == Code.UNDECIDED
                  && spoiled.contains(failure.production().name()));
    }
  }
}
