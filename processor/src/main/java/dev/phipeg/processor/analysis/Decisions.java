package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.Conflict;
import dev.phipeg.processor.explain.Spot;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.proof.Prover;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The proofs of the decisions of one network, and the conflicts where there are none. */
final class Decisions {
  /** Past this many, the grammar is probably refused, and steps are spent more sparingly. */
  private static final long STEPS_OF_PATIENCE = 600_000;

  static final long STEPS_PER_STATE = 50;

  final Network network;
  final IdentityHashMap<Term, List<Proof>> proofs = new IdentityHashMap<>();
  final List<Conflict> conflicts = new ArrayList<>();

  private final Budget budget;
  private final Prover prover;

  /** Whether it has looked at each decision. */
  boolean complete = true;

  Decisions(Network network, Budget budget) {
    this.network = network;
    this.budget = budget;
    this.prover = new Prover(network, budget);
  }

  /** Makes the usual search for some decisions, until a new conflict gives reason to stop. */
  void begin(Predicate<Spot> wanted, Predicate<Conflict> stops) {
    for (Production production : network.core.productions()) {
      production
          .body()
          .walk(
              term -> {
                if (complete
                    && !network.forksOf(term).isEmpty()
                    && wanted.test(Spot.of(production, term))) {
                  begin(production, term, stops);
                }
              });
    }
  }

  private void begin(Production production, Term decision, Predicate<Conflict> stops) {
    Prover.Verdict verdict = prover.prove(decision, network.forksOf(decision));
    proofs.put(decision, verdict.proofs());
    if (!verdict.isProved()) {
      Conflict conflict = new Conflict(production, decision, verdict, Optional.empty());
      conflicts.add(conflict);
      complete = !stops.test(conflict) && !(budget.isSpent() && !conflicts.isEmpty());
    }
  }

  boolean isImpatient() {
    return budget.isSpent()
        || budget.used() > STEPS_OF_PATIENCE + STEPS_PER_STATE * network.states.size();
  }

  /** Makes the short searches for a conflict, and gives what remains of it. */
  Optional<Conflict> glance(Conflict conflict) {
    Term decision = conflict.decision();
    return update(conflict, prover.glance(decision, network.forksOf(decision), conflict.verdict()));
  }

  /** Makes all searches for a conflict, and tells whether it remains. */
  boolean persist(Conflict conflict) {
    Term decision = conflict.decision();
    return update(conflict, prover.persist(decision, network.forksOf(decision), conflict.verdict()))
        .isPresent();
  }

  private Optional<Conflict> update(Conflict conflict, Prover.Verdict verdict) {
    proofs.put(conflict.decision(), verdict.proofs());
    Optional<Conflict> left =
        verdict.isProved() ? Optional.empty() : Optional.of(conflict.with(verdict));
    replace(conflict, left);
    return left;
  }

  List<Conflict> leastHopefulFirst() {
    return conflicts.stream()
        .sorted(Comparator.comparing(conflict -> conflict.verdict().outOfSteps()))
        .toList();
  }

  @SuppressWarnings("ReferenceEquality") // Terms are told apart by identity.
  void replace(Conflict conflict, Optional<Conflict> other) {
    other.ifPresentOrElse(
        replacement ->
            conflicts.replaceAll(
                each -> each.decision() == conflict.decision() ? replacement : each),
        () -> conflicts.removeIf(each -> each.decision() == conflict.decision()));
  }

  boolean areProved() {
    return complete && conflicts.isEmpty();
  }

  Set<Spot> unproved() {
    return conflicts.stream().map(Conflict::spot).collect(Collectors.toSet());
  }
}
