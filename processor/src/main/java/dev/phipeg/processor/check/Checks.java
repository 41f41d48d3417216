package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The result of the passes that need no proof.
 *
 * @param wellFormed what the start rules use. If there are errors, their causes are cut out, so
 *     that faults elsewhere can still be found; none if that fails
 * @param leftCalls the calls that a production can make before it has consumed anything
 */
public record Checks(List<Problem> problems, Optional<Core> wellFormed, CallGraph leftCalls) {
  public static Checks run(Grammar grammar, Core lowered) {
    Core core = lowered;
    Outcomes outcomes = new Outcomes(core);
    LeftRecursion leftRecursion = new LeftRecursion(core, outcomes);
    List<Problem> problems = new ArrayList<>(leftRecursion.problems());
    problems.addAll(EmptyLoops.check(core, outcomes));
    problems.addAll(Unproductive.check(core, leftRecursion.leftCalls()));
    List<Problem> irregular = Regularity.check(core);
    if (!irregular.isEmpty() && problems.isEmpty()) {
      return new Checks(irregular, Optional.empty(), leftRecursion.leftCalls());
    }
    boolean wellFormed = problems.isEmpty();
    if (!wellFormed) {
      core = EmptyLoops.cutOut(leftRecursion.cutOut(), outcomes);
      outcomes = new Outcomes(core);
      leftRecursion = new LeftRecursion(core, outcomes);
      wellFormed =
          leftRecursion.problems().isEmpty()
              && EmptyLoops.check(core, outcomes).isEmpty()
              && irregular.isEmpty();
    }
    List<Problem> dead = problems.isEmpty() ? problems : new ArrayList<>();
    Optional<Core> used =
        wellFormed
            ? Optional.of(DeadParts.prune(core.reachable(), outcomes, dead).reachable())
            : Optional.empty();
    problems.addAll(UnusedRules.check(grammar));
    problems.addAll(SkipInsideWords.check(lowered.reachable()));
    return new Checks(problems, used, leftRecursion.leftCalls());
  }
}
