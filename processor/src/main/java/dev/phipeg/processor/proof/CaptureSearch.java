package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds how an alternative can capture the text of a later one. Both are walked in step; wherever
 * the first can end, the point that the second has reached is noted. With none, Redziejowski's
 * no-capture condition holds. Otherwise they describe what an after-guard has to refuse.
 *
 * <p>The first side stands for what the parser may do, the second for the right reading. When both
 * call one rule at one place, the parser gets the right reading's result there, by induction on the
 * length of its run, so both may step over the call.
 */
final class CaptureSearch {
  private final Walker walker;
  private final Network network;
  private final Budget budget;
  private final Set<Key> seen = new HashSet<>();
  private final Deque<Pair> pending = new ArrayDeque<>();
  private final Set<Walker.Path> captured = new LinkedHashSet<>();

  /** The obligations of both sides are kept with the second. */
  private record Pair(State state, Stack stack, Walker.Path second) {}

  CaptureSearch(Walker walker, Budget budget) {
    this.walker = walker;
    this.network = walker.network;
    this.budget = budget;
  }

  Set<Walker.Path> run(List<Fork> forks, int alternative, List<Integer> rivals) {
    for (Fork fork : forks) {
      seen.clear();
      for (int rival : rivals) {
        visit(
            fork.alternative(alternative),
            walker.stacks.empty,
            walker.from(fork.alternative(rival)));
      }
      while (!pending.isEmpty()) {
        expand(pending.pop(), fork.end());
      }
    }
    return captured;
  }

  private void visit(State state, Stack stack, Walker.Path second) {
    budget.spend(1);
    if (seen.add(new Key(state.id, stack.id, second.id, 0, 0))) {
      pending.push(new Pair(state, stack, second));
    }
  }

  private void expand(Pair pair, State end) {
    State one = pair.state();
    State two = pair.second().state;
    if (one.id == end.id && pair.stack().depth == 0) {
      captured.add(pair.second());
      if (pair.stack().id == walker.stacks.empty.id) {
        return;
      }
    }
    if (!isWaiting(one)) {
      advanceFirst(pair);
    } else if (!isWaiting(two)) {
      advanceSecond(pair);
    } else if (!next(one).intersects(next(two)) || excludes(one, two) || excludes(two, one)) {
      return;
    } else if (one.kind == State.Kind.CHAR && two.kind == State.Kind.CHAR) {
      consume(pair);
    } else if (canStepOver(one, two)) {
      stepOver(pair);
    } else if (rank(one) >= rank(two)) {
      advanceFirst(pair);
    } else {
      advanceSecond(pair);
    }
  }

  private static boolean isWaiting(State state) {
    return state.kind == State.Kind.CHAR || state.kind == State.Kind.CALL;
  }

  /** An identifier against a keyword needs no DFA, which for many keywords would be too large. */
  private boolean excludes(State call, State other) {
    return call.kind == State.Kind.CALL
        && other.afterTerminal != null
        && other.term instanceof Term.Word word
        && network.prefixes.reserves(call.routine().production, word);
  }

  /** It must not look past a call, since the first alternative may end there. */
  private CharSet next(State waiting) {
    if (waiting.kind == State.Kind.CHAR) {
      return waiting.on;
    }
    CharSet first = network.first(waiting.routine().entry);
    return waiting.routine().entry.leaves == null ? first : CharSet.ANY_OR_END;
  }

  /**
   * A caller ranks above what it calls first, so expanding it may bring both sides to one call.
   * What is not stepped over ranks above all: the call to step over may be right behind it. An
   * identifier waits for a keyword to meet.
   */
  private int rank(State waiting) {
    if (waiting.kind == State.Kind.CHAR) {
      return -1;
    }
    Routine callee = waiting.routine();
    int rank = network.leftCalls.rank(callee.name());
    if (callee.isSkip() || network.prefixes.reservesWords(callee.production)) {
      return callee.isSkip() ? Integer.MAX_VALUE : 0;
    }
    return 1 + (mayStepOver(callee) ? rank : rank + Integer.MAX_VALUE / 2);
  }

  private boolean mayStepOver(Routine callee) {
    return !isRegular(callee)
        || switch (walker.precision.stepsOver()) {
          case NESTING -> false;
          case WIDE -> network.isWide(callee);
          case ALL -> true;
        };
  }

  private boolean isRegular(Routine callee) {
    return network.automata.linearity().isRegular(callee.name());
  }

  private boolean canStepOver(State one, State two) {
    return one.kind == two.kind
        && one.routine().name().equals(two.routine().name())
        && mayStepOver(one.routine());
  }

  private void stepOver(Pair pair) {
    if (isRegular(pair.state().routine())) {
      walker.noteLoss();
    }
    Walker.Path second = pair.second();
    CharSet first = next(pair.state());
    if (second.obligation.moves().stream().anyMatch(move -> move.on().intersects(first))) {
      visit(
          pair.state().next(),
          pair.stack(),
          walker.path(second.state.next(), second.stack, network.obligations.free()));
    }
  }

  private void advanceFirst(Pair pair) {
    Walker.Path second = pair.second();
    for (Walker.Path next :
        walker.successors(walker.path(pair.state(), pair.stack(), second.obligation))) {
      visit(next.state, next.stack, walker.path(second.state, second.stack, next.obligation));
    }
  }

  private void advanceSecond(Pair pair) {
    for (Walker.Path next : walker.successors(pair.second())) {
      visit(pair.state(), pair.stack(), next);
    }
  }

  private void consume(Pair pair) {
    Walker.Path second = pair.second();
    CharSet both = pair.state().on.intersect(second.state.on);
    budget.spend(second.obligation.size());
    for (Obligation.Move move : second.obligation.moves()) {
      if (move.on().intersects(both)) {
        visit(
            pair.state().next(),
            pair.stack(),
            walker.path(second.state.next(), second.stack, move.next()));
      }
    }
  }
}
