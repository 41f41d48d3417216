package dev.phipeg.processor.witness;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** The literals that only one of two readings has at some position. */
  Set<String> disputed(Reading other) {
    Set<Map.Entry<Integer, String>> own = literals().entrySet();
    Set<Map.Entry<Integer, String>> others = other.literals().entrySet();
    return Stream.concat(own.stream(), others.stream())
        .filter(literal -> !own.contains(literal) || !others.contains(literal))
        .map(Map.Entry::getValue)
        .collect(Collectors.toSet());
  }

  /** Where in the text its way through the decision ends. */
  int endOfWay() {
    int depth = steps.get(parting).depth();
    return steps.stream()
        .skip(parting)
        .filter(step -> step.state().id == fork.end().id && step.depth() == depth)
        .mapToInt(Step::position)
        .findFirst()
        .orElse(text.length());
  }

  /** The literals that rules match on the way, as against tokens and skip, by their position. */
  private Map<Integer, String> literals() {
    Map<Integer, String> literals = new HashMap<>();
    int inside = 0;
    for (Step step : steps) {
      State state = step.state();
      if (state.routine != null && (state.routine.isSkip() || state.routine.production.isToken())) {
        inside += state.kind == State.Kind.CALL ? 1 : -1;
      } else if (inside == 0
          && state.afterTerminal != null
          && state.term instanceof Term.Text literal) {
        literals.put(step.position(), literal.text());
      }
    }
    return literals;
  }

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
