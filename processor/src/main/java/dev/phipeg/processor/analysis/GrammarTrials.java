package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.explain.Conflict;
import dev.phipeg.processor.explain.Spot;
import dev.phipeg.processor.explain.Trials;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Language;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Tries the fixes for the conflicts of one grammar. */
final class GrammarTrials implements Trials {
  /**
   * Trials get this many steps, and this many times those of the analysis itself, up to a bound.
   */
  private static final long STEPS = 400_000;

  private static final int ANALYSES = 6;
  private static final long MAX_STEPS = 2_500_000;
  private static final long STEPS_FOR_PREFERENCES = 2_000_000;
  private static final long STEPS_PER_PREFERENCE = 600_000;

  private final Decisions decisions;
  private final Set<Spot> open;
  private final Set<Place> faults;
  private final Budget budget;
  private final Budget forPreferences = new Budget(STEPS_FOR_PREFERENCES);

  /** A trial may leave as they are the faults that the checks have found. */
  GrammarTrials(Decisions decisions, List<Problem> found, long stepsSoFar) {
    this.decisions = decisions;
    this.open = decisions.unproved();
    this.faults = found.stream().map(Problem::place).collect(Collectors.toSet());
    this.budget =
        new Budget(Math.min(MAX_STEPS, STEPS + ANALYSES * (Math.min(stepsSoFar, STEPS) + cost())));
  }

  private long cost() {
    return Planner.STEPS_TO_BUILD_A_STATE * decisions.network.states.size();
  }

  @Override
  public boolean provesIfPreferred(Conflict conflict) {
    Network network = decisions.network;
    Prover prover = Prover.preferring(network, forPreferences.share(STEPS_PER_PREFERENCE));
    return decisions.conflicts.stream()
        .filter(each -> each.spot().equals(conflict.spot()))
        .map(Conflict::decision)
        .allMatch(
            decision ->
                prover
                    .persist(
                        decision,
                        network.forksOf(decision),
                        prover.prove(decision, network.forksOf(decision)))
                    .isProved());
  }

  @Override
  public Optional<Outcome> run(Grammar changed, Set<Spot> aims) {
    try {
      budget.spend(cost());
      Lowered lowered = Lowered.of(changed);
      Checks checks = lowered.checks();
      if (checks.wellFormed().isEmpty()
          || checks.problems().stream()
              .anyMatch(problem -> problem.code().isError() && !faults.contains(problem.place()))) {
        return Optional.empty();
      }
      Planner planner = Planner.of(lowered, budget.share(MAX_STEPS / 2));
      Decisions found =
          planner.prove(
              spot -> !open.contains(spot) || (aims.size() == 1 && aims.contains(spot)),
              spot -> !open.contains(spot));
      boolean sound =
          found.complete
              && open.containsAll(found.unproved())
              && Exclusions.check(planner.network).isEmpty();
      return sound
          ? Optional.of(
              new Outcome(
                  found.unproved(), new Language(checks.wellFormed().get(), lowered.spelling())))
          : Optional.empty();
    } catch (Budget.Exhausted | ProblemException e) {
      return Optional.empty();
    }
  }
}
