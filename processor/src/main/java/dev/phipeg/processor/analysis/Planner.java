package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.Conflict;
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
import java.util.stream.Stream;

/** Finds the proofs for a well-formed grammar, with copies of rules where one guard will not do. */
final class Planner {
  private static final long STEPS_FOR_AUTOMATA = 6_000_000;
  private static final long STEPS_FOR_PROOFS = 6_000_000;

  /** What building a network counts as. */
  static final long STEPS_TO_BUILD_A_STATE = 10;

  private static final int MAX_ROUNDS_OF_COPIES = 16;
  private static final int MAX_FORECASTS = 3;
  private static final long STEPS_FOR_FORECASTS = 1_800_000;
  private static final long STEPS_PER_FORECAST = 1_000_000;

  /** So few copies are not worth another round of proofs to merge them. */
  private static final int FEW_COPIES = 3;

  private final Copies original;
  private final Spelling spelling;
  private final Budget forAutomata;
  private final Budget forForecasts;
  private int forecasts;

  /** The network of the grammar as it is written. */
  final Network network;

  final Budget budget;

  /** Throws {@link ProblemException} if the network would be too large. */
  Planner(Core core, CallGraph leftCalls, Spelling spelling, Budget whole) {
    this.original = Copies.none(core, leftCalls);
    this.spelling = spelling;
    this.forAutomata = whole.share(STEPS_FOR_AUTOMATA);
    this.forForecasts = whole.share(STEPS_FOR_FORECASTS);
    this.network = Network.of(core, leftCalls, spelling, forAutomata);
    this.budget = whole.share(STEPS_FOR_PROOFS + Decisions.STEPS_PER_STATE * network.states.size());
  }

  /** For a grammar that is well-formed. */
  static Planner of(Lowered lowered, Budget whole) {
    return new Planner(
        lowered.checks().wellFormed().orElseThrow(),
        lowered.checks().leftCalls(),
        lowered.spelling(),
        whole);
  }

  /**
   * Stops as soon as a vital decision is beyond help. Those that do not matter get only the usual
   * search.
   */
  Decisions prove(Predicate<Spot> matters, Predicate<Spot> vital) {
    return byCaller(
        round(network, matters, conflict -> vital.test(conflict.spot()) && !mayCopy(conflict)),
        matters,
        vital);
  }

  /** The long searches for a hopeful decision wait, since a later one may end it all sooner. */
  private Decisions round(Network own, Predicate<Spot> matters, Predicate<Conflict> fatal) {
    Decisions decisions = new Decisions(own, budget);
    Predicate<Conflict> stops = conflict -> decisions.persist(conflict) && fatal.test(conflict);
    decisions.begin(
        spot -> true,
        conflict ->
            matters.test(conflict.spot())
                && decisions
                    .glance(conflict)
                    .filter(
                        left ->
                            left.verdict().isFinal()
                                || !left.verdict().outOfSteps()
                                || decisions.isImpatient())
                    .filter(stops)
                    .isPresent());
    decisions.complete =
        decisions.complete
            && decisions.leastHopefulFirst().stream()
                .filter(conflict -> matters.test(conflict.spot()) && !conflict.verdict().isFinal())
                .noneMatch(stops);
    return decisions;
  }

  /** Whether copies may settle a conflict of the original network. For the first few, it tries. */
  boolean mayCopy(Conflict conflict) {
    return Copies.canCopy(conflict.production(), network.automata.linearity())
        && (forecasts++ >= MAX_FORECASTS
            || copiesSettle(conflict, forForecasts.share(STEPS_PER_FORECAST)));
  }

  /** It follows one failing copy at a time, to find soon one that cannot be split further. */
  private boolean copiesSettle(Conflict conflict, Budget steps) {
    Copies copies = original;
    Conflict failing = conflict;
    for (int round = 0; round < MAX_ROUNDS_OF_COPIES; round++) {
      Optional<Copies> more = copies.split(List.of(failing.production().name()));
      Optional<Network> own = more.flatMap(each -> build(each, steps));
      if (more.isEmpty() || own.isEmpty()) {
        return false;
      }
      Decisions decisions = new Decisions(own.get(), steps);
      decisions.begin(conflict.spot()::equals, decisions::persist);
      if (decisions.conflicts.isEmpty()) {
        return true;
      }
      copies = more.get();
      failing = decisions.conflicts.get(0);
    }
    return true;
  }

  private static List<String> productions(Stream<Conflict> conflicts) {
    return conflicts.map(conflict -> conflict.production().name()).toList();
  }

  /** The best that copies can make of the decisions of the original network. */
  Decisions byCaller(Decisions first, Predicate<Spot> matters, Predicate<Spot> vital) {
    Decisions best = first;
    Copies copies = original;
    for (int round = 0;
        round < MAX_ROUNDS_OF_COPIES && best.complete && !best.conflicts.isEmpty();
        round++) {
      Optional<Copies> more =
          copies.split(
              productions(
                  best.conflicts.stream().filter(conflict -> matters.test(conflict.spot()))));
      Set<Spot> open = best.unproved();
      Optional<Decisions> next =
          more.flatMap(each -> build(each, budget))
              .map(
                  own ->
                      round(
                          own,
                          spot -> matters.test(spot) || !open.contains(spot),
                          conflict ->
                              !open.contains(conflict.spot())
                                  || (vital.test(conflict.spot())
                                      && more.orElseThrow()
                                          .split(productions(Stream.of(conflict)))
                                          .isEmpty())))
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
        : build(merged, budget)
            .map(own -> round(own, spot -> true, conflict -> true))
            .filter(Decisions::areProved)
            .orElse(best);
  }

  private Optional<Network> build(Copies copies, Budget steps) {
    try {
      Network own = Network.of(copies.core, copies.leftCalls(), spelling, forAutomata);
      steps.spend(STEPS_TO_BUILD_A_STATE * own.states.size());
      return Optional.of(own);
    } catch (Budget.Exhausted | ProblemException tooMuch) {
      return Optional.empty();
    }
  }
}
