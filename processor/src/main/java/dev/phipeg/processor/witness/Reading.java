package dev.phipeg.processor.witness;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * One way through the network along a text.
 *
 * @param text in the symbols of the network
 * @param parting the index of the first step after the decision in question
 * @param way the alternative that it takes there
 */
public record Reading(String text, List<Step> steps, int parting, Fork fork, int way) {
  /** A state, the number of calls open there, and the position in the text. */
  record Step(State state, int depth, int position) {}

  /** Whether all that the search took on trust is so. */
  boolean holds(Matches matches) {
    Deque<Integer> outerLevels = new ArrayDeque<>();
    Deque<Integer> exclusions = new ArrayDeque<>();
    IdentityHashMap<Term, Integer> rounds = new IdentityHashMap<>();
    int open = 0;
    for (Step step : steps) {
      State state = step.state();
      if (state.widened != null) {
        Term.Repeat loop = state.widened;
        if (loop.ordered() || loop.min() > 0 || rounds.merge(loop, 1, Integer::sum) > loop.max()) {
          return false;
        }
      } else if (state.term instanceof Term.Except && state.afterExclusion != null) {
        exclusions.push(step.position());
      } else if (state.term instanceof Term.Except except) {
        if (!matches.ends(except, exclusions.pop()).contains(step.position())) {
          return false;
        }
      } else if (state.kind == State.Kind.REQUIRE) {
        for (Term term : state.condition().terms()) {
          if (matches.exist(term, step.position()) != state.condition().positive) {
            return false;
          }
        }
      } else if (state.term instanceof Term.Level level) {
        if ((open & level.sets()) != 0) {
          return false;
        }
        open = (open & ~level.clears()) | level.sets();
      } else if (state.routine != null
          && state.routine.production.role() == Production.Role.CHAIN) {
        if (state.kind == State.Kind.CALL) {
          outerLevels.push(open);
        }
        open = state.kind == State.Kind.CALL ? 0 : outerLevels.pop();
      }
    }
    return true;
  }
}
