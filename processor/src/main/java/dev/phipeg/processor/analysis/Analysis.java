package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.ConflictMessages;
import dev.phipeg.processor.explain.LeftRecursionAdvice;
import dev.phipeg.processor.explain.Trials;
import dev.phipeg.processor.explain.Unreachable;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.DeepStack;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * All that is found out about a grammar before any code is written.
 *
 * @param problems each once
 * @param draft the proofs that were found, also if there are errors; none if the grammar is not
 *     well-formed
 */
public record Analysis(List<Problem> problems, Optional<Plan> draft) {
  private static final long STEPS_FOR_WARNINGS = 600_000;

  /** A rewritten rule gets this many steps to show that it compiles. */
  private static final long STEPS_FOR_REWRITES = 1_500_000;

  private static final long STEPS_PER_RULE = 500;

  public static Analysis of(Grammar grammar) {
    return DeepStack.call(() -> run(grammar, new Budget(Long.MAX_VALUE), true));
  }

  /**
   * The same errors and plan, sooner: without fixes and without the warnings that take a search.
   */
  public static Analysis withoutAdvice(Grammar grammar) {
    return DeepStack.call(() -> run(grammar, new Budget(Long.MAX_VALUE), false));
  }

  /** The plan for a parser; none if there is an error. */
  public Optional<Plan> plan() {
    return hasError(problems) ? Optional.empty() : draft;
  }

  private static boolean hasError(List<Problem> problems) {
    return problems.stream().anyMatch(problem -> problem.code().isError());
  }

  private static Analysis run(Grammar grammar, Budget budget, boolean advises) {
    List<Problem> problems = new ArrayList<>();
    Optional<Plan> draft = Optional.empty();
    try {
      Lowered lowered = Lowered.of(grammar);
      problems.addAll(lowered.checks().problems());
      if (lowered.checks().wellFormed().isPresent()) {
        boolean intact = !hasError(problems);
        Plan plan =
            grammar.options().backtrack()
                ? Backtracking.plan(grammar, lowered, budget, intact)
                : proved(grammar, lowered, budget, advises, problems)
                    .withLexicon(lowered.lexicon());
        List<Problem> exclusions = Exclusions.check(plan.network);
        problems.addAll(exclusions);
        if (intact && exclusions.isEmpty()) {
          problems.addAll(advises ? unreachable(plan.network) : List.of());
          problems.addAll(SidePlans.check(plan));
          draft = Optional.of(plan);
        }
      }
    } catch (ProblemException refusal) {
      problems.add(refusal.problem());
    }
    Set<List<Object>> seen = new HashSet<>();
    problems.removeIf(problem -> !seen.add(List.of(problem.code(), problem.place())));
    if (advises) {
      Budget forRewrites = new Budget(STEPS_FOR_REWRITES);
      LeftRecursionAdvice advice =
          new LeftRecursionAdvice(grammar, problems, changed -> trial(changed, forRewrites));
      problems.replaceAll(advice::addTo);
    }
    return new Analysis(List.copyOf(problems), draft);
  }

  private static Plan proved(
      Grammar grammar, Lowered lowered, Budget budget, boolean advises, List<Problem> problems) {
    Planner planner = Planner.of(lowered, budget);
    Diagnosis diagnosis = new Diagnosis(planner, budget, !hasError(problems));
    Optional<Trials> trials =
        advises
            ? Optional.of(new GrammarTrials(diagnosis.first, problems, planner.budget.used()))
            : Optional.empty();
    problems.addAll(ConflictMessages.of(grammar, planner.network, diagnosis.conflicts, trials));
    if (diagnosis.best.complete) {
      problems.addAll(
          StatedLookahead.check(planner.network, diagnosis.best.unproved(), planner.budget));
    }
    if (!diagnosis.best.areProved() && !hasError(problems)) {
      throw new IllegalStateException("a decision has neither a proof nor a message");
    }
    return new Plan(grammar, diagnosis.best.network, diagnosis.best.proofs);
  }

  /** On a network of its own, so that mere warnings get only so many steps for their DFAs. */
  private static List<Problem> unreachable(Network proved) {
    return Unreachable.check(
        proved.rebuilt(new Budget(STEPS_FOR_WARNINGS / 2)), new Budget(STEPS_FOR_WARNINGS));
  }

  /** The problems of a changed grammar; nothing if the steps do not suffice to tell. */
  private static Optional<List<Problem>> trial(Grammar changed, Budget budget) {
    try {
      budget.spend(STEPS_PER_RULE * changed.rules().size());
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
    List<Problem> problems = run(changed, budget, false).problems();
    return budget.isSpent() ? Optional.empty() : Optional.of(problems);
  }
}
