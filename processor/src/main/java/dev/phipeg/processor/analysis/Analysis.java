package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.explain.Failure;
import dev.phipeg.processor.explain.Fixes;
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

  /** Remedies get this many steps, and this many times those of the first analysis. */
  private static final long STEPS_FOR_REMEDIES = 300_000;

  private static final int ANALYSES_FOR_REMEDIES = 3;

  /** What building the network counts as, beside the searches. */
  private static final long STEPS_PER_STATE = 10;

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

  /** On a network of its own, so that mere warnings get only so many steps for their DFAs. */
  private static List<Problem> unreachable(Network proved) {
    return Unreachable.check(
        proved.rebuilt(new Budget(STEPS_FOR_WARNINGS / 2)), new Budget(STEPS_FOR_WARNINGS));
  }

  /** The problems of a changed grammar; nothing if the steps do not suffice to tell. */
  private static Optional<List<Problem>> trial(Grammar changed, Network original, Budget budget) {
    try {
      budget.spend(STEPS_PER_STATE * original.states.size());
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
    List<Problem> problems = run(changed, budget, false).problems();
    return budget.isSpent() ? Optional.empty() : Optional.of(problems);
  }

  /** A trial of a remedy needs neither remedies nor warnings. */
  private static Analysis run(Grammar grammar, Budget budget, boolean thorough) {
    List<Problem> problems = new ArrayList<>();
    Optional<Plan> draft = Optional.empty();
    try {
      Lowered lowered = Lowered.of(grammar);
      Checks checks = lowered.checks();
      problems.addAll(checks.problems());
      boolean intact = !hasError(problems);
      if (checks.wellFormed().isPresent()) {
        Planner planner =
            new Planner(grammar, checks.wellFormed().get(), checks.leftCalls(), budget);
        Plan plan = planner.run(intact).withLexicon(lowered.lexicon());
        Network network = plan.network;
        problems.addAll(Exclusions.check(network));
        problems.addAll(intact && thorough ? SidePlans.check(plan) : List.of());
        intact = !hasError(problems);
        long cost =
            Math.min(budget.used(), STEPS_FOR_REMEDIES) + STEPS_PER_STATE * network.states.size();
        Budget forRemedies = new Budget(STEPS_FOR_REMEDIES + ANALYSES_FOR_REMEDIES * cost);
        Fixes remedies =
            new Fixes(grammar, planner.failures, changed -> trial(changed, network, forRemedies));
        for (Failure failure : planner.failures) {
          problems.add(thorough ? remedies.addTo(failure) : failure.problem());
        }
        if (intact) {
          problems.addAll(thorough ? unreachable(network) : List.of());
          draft = Optional.of(plan);
        }
      }
    } catch (ProblemException refusal) {
      problems.add(refusal.problem());
    }
    Set<List<Object>> seen = new HashSet<>();
    problems.removeIf(problem -> !seen.add(List.of(problem.code(), problem.place())));
    return new Analysis(List.copyOf(problems), draft);
  }
}
