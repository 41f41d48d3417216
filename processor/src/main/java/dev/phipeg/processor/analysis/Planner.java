package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.Spot;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Network;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the proofs for a well-formed grammar, with copies of rules where one guard will not do. */
final class Planner {
  private static final long STEPS_FOR_AUTOMATA = 6_000_000;
  private static final long STEPS_FOR_PROOFS = 6_000_000;

  /** What building a network counts as. */
  static final long STEPS_TO_BUILD_A_STATE = 10;

  private static final int MAX_ROUNDS_OF_COPIES = 6;

  /** So few copies are not worth another round of proofs to merge them. */
  private static final int FEW_COPIES = 3;

  private final Copies original;
  private final Spelling spelling;
  private final Budget forAutomata;

  /** The network of the grammar as it is written. */
  final Network network;

  final Budget budget;

  /** Throws {@link ProblemException} if the network would be too large. */
  Planner(Core core, CallGraph leftCalls, Spelling spelling, Budget whole) {
    this.original = Copies.none(core, leftCalls);
    this.spelling = spelling;
    this.forAutomata = whole.share(STEPS_FOR_AUTOMATA);
    this.network = Network.of(core, leftCalls, spelling, forAutomata);
    this.budget = whole.share(STEPS_FOR_PROOFS + Decisions.STEPS_PER_STATE * network.states.size());
  }

  /**
   * Stops as soon as a decision that matters is beyond help. The other decisions get only the usual
   * search.
   */
  Decisions prove(Predicate<Spot> matters, Predicate<Spot> vital) {
    return byCaller(round(network, matters, vital), matters, vital);
  }

  private Decisions round(Network own, Predicate<Spot> matters, Predicate<Spot> vital) {
    Decisions decisions = new Decisions(own, budget);
    decisions.begin(
        conflict ->
            matters.test(conflict.spot())
                && decisions.persist(conflict)
                && vital.test(conflict.spot())
                && !Copies.canCopy(conflict.production(), own.automata.linearity()));
    return decisions;
  }

  /** The best that copies can make of the decisions of the original network. */
  Decisions byCaller(Decisions first, Predicate<Spot> matters, Predicate<Spot> vital) {
    Decisions best = first;
    Copies copies = original;
    for (int round = 0;
        round < MAX_ROUNDS_OF_COPIES && best.complete && !best.conflicts.isEmpty();
        round++) {
      List<String> failing =
          best.conflicts.stream()
              .filter(conflict -> matters.test(conflict.spot()))
              .map(conflict -> conflict.production().name())
              .toList();
      Optional<Copies> more = copies.split(failing, best.network.automata.linearity());
      Set<Spot> open = best.unproved();
      Optional<Decisions> next =
          more.flatMap(this::build)
              .map(own -> round(own, spot -> matters.test(spot) || !open.contains(spot), vital))
              .filter(found -> found.complete && open.containsAll(found.unproved()));
      if (more.isEmpty() || next.isEmpty()) {
        break;
      }
      copies = more.get();
      best = next.get();
    }
    if (!best.areProved() || copies.count() <= FEW_COPIES) {
      return best;
    }
    Copies merged = copies.merged(best.proofs);
    return merged.count() == copies.count()
        ? best
        : build(merged)
            .map(own -> round(own, spot -> true, spot -> true))
            .filter(Decisions::areProved)
            .orElse(best);
  }

  private Optional<Network> build(Copies copies) {
    try {
      budget.spend(STEPS_TO_BUILD_A_STATE * network.states.size());
      return Optional.of(Network.of(copies.core, copies.leftCalls(), spelling, forAutomata));
    } catch (Budget.Exhausted | ProblemException tooMuch) {
      return Optional.empty();
    }
  }
}
