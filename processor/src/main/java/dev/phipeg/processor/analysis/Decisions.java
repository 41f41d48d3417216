package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.DecisionMessages;
import dev.phipeg.processor.explain.Failure;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.TerminalLookahead;
import dev.phipeg.processor.witness.AmbiguitySearch;
import dev.phipeg.processor.witness.Distances;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves every checked decision of a grammar, and finds out what is wrong with the others. The long
 * searches come last, since an ambiguity found by then makes those near it pointless.
 */
final class Decisions {
  private static final long STEPS_FOR_PROOFS = 6_000_000;
  private static final long STEPS_PER_STATE = 50;

  /** Past this many, the grammar is probably refused, and steps are spent more sparingly. */
  private static final long STEPS_OF_PATIENCE = 600_000;

  private static final long STEPS_FOR_EXAMPLES = 2_000_000;
  private static final long STEPS_PER_EXAMPLE = 300_000;
  private static final long STEPS_PER_EASY_EXAMPLE = 20_000;

  private record Open(
      Production production, Term decision, List<Fork> forks, Prover.Verdict verdict) {}

  private final Network network;
  private final Budget budget;
  private final Budget forExamples;
  private final Prover prover;
  private final TerminalLookahead terminals;
  private final List<Open> postponed = new ArrayList<>();
  private final Set<String> ambiguousTexts = new HashSet<>();

  /** An ambiguous rule also spoils the proofs of what it calls and of what calls it. */
  private final Set<String> spoiled = new HashSet<>();

  private @Nullable Distances distances;

  final IdentityHashMap<Term, List<Proof>> proofs = new IdentityHashMap<>();
  final List<Failure> failures = new ArrayList<>();

  private Decisions(Network network, Budget whole) {
    this.network = network;
    this.budget = whole.share(STEPS_FOR_PROOFS + STEPS_PER_STATE * network.states.size());
    this.forExamples = whole.share(STEPS_FOR_EXAMPLES);
    this.prover = new Prover(network, budget);
    this.terminals = new TerminalLookahead(network, prover);
  }

  /**
   * Unless {@code persistent}, it looks only for what is easy to find, and nothing is undecided.
   */
  static Decisions of(Network network, Budget whole, boolean persistent) {
    Decisions decisions = new Decisions(network, whole);
    for (Production production : network.core.productions()) {
      if (!persistent) {
        decisions.spoiled.add(production.name());
      }
      production.body().walk(term -> decisions.begin(production, term));
    }
    decisions.postponed.forEach(decisions::finish);
    decisions.failures.removeIf(
        failure ->
            failure.problem().code() == Code.UNDECIDED
                && decisions.spoiled.contains(failure.production().name()));
    return decisions;
  }

  /** The proofs of all decisions; none as soon as one of them has failed. */
  static Optional<IdentityHashMap<Term, List<Proof>>> allOrNone(Network network, Budget whole) {
    Decisions decisions = new Decisions(network, whole);
    boolean fails =
        network.core.productions().stream()
            .anyMatch(production -> production.body().contains(decisions::lacksProof));
    return fails ? Optional.empty() : Optional.of(decisions.proofs);
  }

  private boolean lacksProof(Term decision) {
    List<Fork> forks = network.forks.get(decision);
    if (forks == null) {
      return false;
    }
    Prover.Verdict verdict = prover.persist(decision, forks, prover.prove(decision, forks, false));
    proofs.put(decision, verdict.proofs());
    return !verdict.isProved();
  }

  private void begin(Production production, Term decision) {
    List<Fork> forks = network.forks.get(decision);
    if (forks == null || (budget.isSpent() && !postponed.isEmpty())) {
      return;
    }
    boolean glance = spoiled.contains(production.name()) || (!postponed.isEmpty() && isImpatient());
    Open open = new Open(production, decision, forks, prover.prove(decision, forks, glance));
    if (!isProved(open) && !isAmbiguous(open, STEPS_PER_EASY_EXAMPLE)) {
      postponed.add(open);
    }
  }

  private void finish(Open begun) {
    Production production = begun.production();
    Term decision = begun.decision();
    if (spoiled.contains(production.name()) || (isImpatient() && hasUndecided())) {
      return;
    }
    Prover.Verdict verdict = prover.persist(decision, begun.forks(), begun.verdict());
    Open open = new Open(production, decision, begun.forks(), verdict);
    if (!isProved(open) && !isAmbiguous(open, STEPS_PER_EXAMPLE)) {
      String shared = prover.sharedPrefix(open.forks(), verdict, new Budget(STEPS_PER_EXAMPLE));
      fail(open, DecisionMessages.undecided(production, decision, verdict, shared));
    }
  }

  private boolean isImpatient() {
    return budget.isSpent()
        || budget.used() > STEPS_OF_PATIENCE + STEPS_PER_STATE * network.states.size();
  }

  private boolean hasUndecided() {
    return failures.stream().anyMatch(failure -> failure.problem().code() == Code.UNDECIDED);
  }

  private boolean isProved(Open open) {
    proofs.put(open.decision(), open.verdict().proofs());
    int stated = open.production().rule().map(rule -> rule.options().lookahead()).orElse(0);
    if (open.verdict().isProved()
        && stated > 0
        && !Prover.isPreferred(open.decision())
        && !isOutOfStepsForLookahead()) {
      int maxK = Math.max(stated, TerminalLookahead.MAX_K);
      TerminalLookahead.Need need = terminals.of(open.decision(), open.forks(), maxK, budget);
      if (need.k().orElse(Integer.MAX_VALUE) > stated) {
        fail(open, DecisionMessages.lookahead(open.production(), open.decision(), stated, need));
      }
    }
    return open.verdict().isProved();
  }

  /** One message is enough to say that the steps are used up. */
  private boolean isOutOfStepsForLookahead() {
    return budget.isSpent() && !failures.isEmpty();
  }

  private boolean isAmbiguous(Open open, long steps) {
    if (forExamples.isSpent() || Prover.isPreferred(open.decision())) {
      return false;
    }
    if (distances == null) {
      distances = new Distances(network);
    }
    List<Prover.Contest> contests =
        prover.contests(open.decision(), open.forks(), open.verdict().failedAlternative());
    Optional<AmbiguitySearch.Ambiguity> found =
        new AmbiguitySearch(network, distances, open.forks(), contests, forExamples.share(steps))
            .run();
    if (found.isEmpty() && steps == STEPS_PER_EXAMPLE) {
      found =
          new AmbiguitySearch(network, distances, open.forks(), contests, forExamples.share(steps))
              .runDirect();
    }
    if (found.isPresent()) {
      String name = open.production().name();
      if (ambiguousTexts.add(name + " " + found.get().text())) {
        Problem problem =
            DecisionMessages.ambiguous(open.production(), open.decision(), found.get());
        failures.add(
            new Failure(
                open.production(), open.decision(), problem, Optional.of(found.get().text())));
      }
      CallGraph calls = CallGraph.of(network.core);
      spoiled.addAll(calls.reachedFrom(Set.of(name)));
      spoiled.addAll(calls.callersOf(name::equals));
    }
    return found.isPresent();
  }

  private void fail(Open open, Problem problem) {
    failures.add(new Failure(open.production(), open.decision(), problem, Optional.empty()));
  }
}
