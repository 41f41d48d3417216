package dev.phipeg.processor.witness;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * One way through the network along a text.
 *
 * @param parting the index of the first step after the decision in question
 */
public record Reading(String text, List<Step> steps, int parting, Fork fork) {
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

  /** Its terminals, with brackets around those of each inner rule that has several. */
  public String byRules() {
    List<String> items = new ArrayList<>();
    Deque<Integer> starts = new ArrayDeque<>();
    for (int i = 0; i + 1 < steps.size(); i++) {
      State state = steps.get(i).state();
      if (state.kind == State.Kind.CALL) {
        starts.push(items.size());
      } else if (state.kind == State.Kind.RETURN) {
        List<String> own = items.subList(starts.pop(), items.size());
        boolean token = state.routine().production.isToken();
        if (state.routine().isSkip() || own.isEmpty()) {
          own.clear();
        } else if (token || (own.size() > 1 && starts.size() > 1)) {
          String joined = token ? String.join("", own) : "[" + String.join(" ", own) + "]";
          own.clear();
          items.add(joined);
        }
      } else {
        addCharacter(i, items);
      }
    }
    return String.join(" ", items);
  }

  /** Its terminals, with brackets around what the decision matched. */
  public String byDecision(boolean stops) {
    List<String> items = new ArrayList<>();
    int opened = -1;
    int tokenDepth = -1;
    int tokenStart = 0;
    for (int i = 0; i + 1 < steps.size(); i++) {
      State state = steps.get(i).state();
      int depth = steps.get(i).depth();
      if (i == parting) {
        opened = items.size();
        tokenDepth = -1;
      }
      if (opened >= 0
          && (stops || (state.id == fork.end().id && depth == steps.get(parting).depth()))) {
        merge(items, opened, "[", " ", "]");
        opened = -1;
      }
      if (tokenDepth < 0 && state.kind == State.Kind.CALL && state.afterTerminal != null) {
        tokenDepth = depth;
        tokenStart = items.size();
      } else if (state.kind == State.Kind.RETURN && depth == tokenDepth + 1) {
        if (tokenStart < items.size()) {
          merge(items, tokenStart, "", "", "");
        }
        tokenDepth = -1;
      }
      addCharacter(i, items);
    }
    return String.join(" ", items);
  }

  private static void merge(
      List<String> items, int from, String before, String between, String after) {
    List<String> parts = items.subList(from, items.size());
    String merged = before + String.join(between, parts) + after;
    parts.clear();
    items.add(merged);
  }

  private void addCharacter(int index, List<String> items) {
    String consumed = text.substring(steps.get(index).position(), steps.get(index + 1).position());
    if (!consumed.isEmpty()) {
      String shown = consumed.equals(" ") ? "' '" : Quotes.escape(consumed);
      boolean continues = steps.get(index).state().afterTerminal == null && !items.isEmpty();
      items.add(continues ? items.remove(items.size() - 1) + shown : shown);
    }
  }
}
