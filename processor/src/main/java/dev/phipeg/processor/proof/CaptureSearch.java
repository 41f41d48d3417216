package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  /** How deep in brackets their contents are compared, and with how many steps. */
  private static final int BRACKETS_COMPARED = 2;

  private static final int STEPS_IN_BRACKETS = 4_000;

  /** The obligations of both sides are kept with the second. */
  private record Pair(State state, Stack stack, Path second) {}

  /** Where each side goes on after brackets that both have opened. */
  private record Ends(State first, State second) {}

  private final Walker walker;
  private final Network network;
  private final Budget budget;
  private final int bracketsOpen;
  private final Set<Key> seen = new HashSet<>();
  private final Deque<Pair> pending = new ArrayDeque<>();
  private final Map<List<Object>, List<Ends>> jumps = new HashMap<>();

  /** Where the first side ends. */
  private Set<State> ends = Set.of();

  CaptureSearch(Walker walker) {
    this(walker, walker.budget, 0);
  }

  private CaptureSearch(Walker walker, Budget budget, int bracketsOpen) {
    this.walker = walker;
    this.network = walker.network;
    this.budget = budget;
    this.bracketsOpen = bracketsOpen;
  }

  Set<Path> run(List<Fork> forks, int alternative, List<Integer> rivals) {
    Set<Path> captured = new LinkedHashSet<>();
    for (Fork fork : forks) {
      seen.clear();
      Cover cover = walker.covers.of(fork, alternative);
      for (int rival : rivals) {
        visit(
            fork.alternative(alternative),
            walker.stacks.empty,
            walker.from(fork.alternative(rival), cover));
      }
      for (Pair pair : walk(Set.of(fork.end()))) {
        Path second = pair.second();
        captured.add(
            withCover(
                second,
                walker.covers.closed(
                    walker.covers.with(second.cover, fork.end(), walker.stacks.empty))));
      }
    }
    return captured;
  }

  /** The pairs in which the first side is at one of its ends. */
  private List<Pair> walk(Set<State> goals) {
    ends = goals;
    List<Pair> ended = new ArrayList<>();
    while (!pending.isEmpty()) {
      Pair pair = pending.pop();
      boolean atEnd = pair.stack().depth == 0 && ends.contains(pair.state());
      if (atEnd) {
        ended.add(pair);
      }
      if (!atEnd || !pair.stack().isWhole) {
        expand(pair);
      }
    }
    return ended;
  }

  private void visit(State state, Stack stack, Path second) {
    budget.spend(1);
    if (seen.add(new Key(state.id, stack.id, second.id, 0, 0))) {
      pending.push(new Pair(state, stack, second));
    }
  }

  private void expand(Pair pair) {
    State one = pair.state();
    State two = pair.second().state;
    if (!one.isWaiting()) {
      advanceFirst(pair);
    } else if (!two.isWaiting()) {
      advanceSecond(pair);
    } else if (!next(one).intersects(next(two))
        || excludes(one, two)
        || excludes(two, one)
        || walker.loses(pair.second())) {
      return;
    } else if (walker.covers.needsCaller(pair.second())) {
      advanceSecond(pair);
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

  /** An identifier against a keyword needs no DFA, which for many keywords would be too large. */
  private boolean excludes(State call, State other) {
    return call.kind == State.Kind.CALL
        && other.afterTerminal != null
        && other.term instanceof Term.Word word
        && network.prefixes.reserves(call.routine().production, word);
  }

  /** It must not look past a call, since the first alternative may end there. */
  private CharSet next(State waiting) {
    return waiting.kind == State.Kind.CHAR ? waiting.on : network.next(waiting.routine().entry);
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
    return 1 + (walker.mayStepOver(callee) ? rank : rank + Integer.MAX_VALUE / 2);
  }

  private boolean canStepOver(State one, State two) {
    return one.kind == two.kind
        && one.routine().name().equals(two.routine().name())
        && walker.mayStepOver(one.routine());
  }

  private void stepOver(Pair pair) {
    Path past = walker.pastCall(pair.second());
    CharSet first = next(pair.state());
    if (pair.second().obligation.moves().stream().anyMatch(move -> move.on().intersects(first))) {
      visit(pair.state().next(), pair.stack(), past);
    }
  }

  private void advanceFirst(Pair pair) {
    Path second = pair.second();
    Path first = walker.path(pair.state(), pair.stack(), second.obligation, Cover.NONE);
    // Outside its calls, the first side may come to its end whatever is next.
    boolean inCall = pair.stack().depth > 0 && pair.state().kind == State.Kind.FORK;
    CharSet wanted = inCall ? network.next(second.state) : CharSet.ANY_OR_END;
    for (Path next : walker.successors(first, wanted)) {
      visit(
          next.state,
          next.stack,
          walker.path(second.state, second.stack, next.obligation, second.cover));
    }
  }

  private void advanceSecond(Pair pair) {
    CharSet wanted = next(pair.state());
    for (Path next : walker.successors(pair.second(), wanted)) {
      visit(pair.state(), pair.stack(), next);
    }
  }

  private void consume(Pair pair) {
    Path second = pair.second();
    budget.spend(second.obligation.size());
    Optional<List<Ends>> jump = walker.precision.brackets() ? jump(pair) : Optional.empty();
    if (jump.isPresent()) {
      for (Ends after : jump.get()) {
        Cover cover =
            walker.covers.with(
                walker.covers.pastBrackets(second, after.second()), after.first(), pair.stack());
        visit(
            after.first(),
            pair.stack(),
            walker.path(after.second(), second.stack, network.obligations.free(), cover));
      }
      return;
    }
    for (Path.Move move : walker.moves(second)) {
      if (move.on().intersects(pair.state().on)) {
        visit(pair.state().next(), pair.stack(), move.next());
      }
    }
  }

  /**
   * None unless both sides open brackets that the same characters close, and the first cannot come
   * to its end between them.
   */
  private Optional<List<Ends>> jump(Pair pair) {
    State one = pair.state();
    State two = pair.second().state;
    if (!one.on.equals(two.on)) {
      return Optional.empty();
    }
    Map<CharSet, Brackets.Span> others = network.brackets.openedBy(two, budget);
    for (Map.Entry<CharSet, Brackets.Span> entry :
        network.brackets.openedBy(one, budget).entrySet()) {
      Brackets.Span own = entry.getValue();
      Brackets.Span other = others.get(entry.getKey());
      if (other != null && (pair.stack().depth > 0 || Collections.disjoint(own.inside(), ends))) {
        return Optional.of(
            jumps.computeIfAbsent(
                List.of(one, two, entry.getKey()),
                key -> closing(one, own.after(), two, other.after())));
      }
    }
    return Optional.empty();
  }

  /** The ends at which both can arrive, or all if that takes too long to tell. */
  private List<Ends> closing(State one, Set<State> firsts, State two, Set<State> seconds) {
    List<Ends> all =
        firsts.stream()
            .flatMap(first -> seconds.stream().map(second -> new Ends(first, second)))
            .toList();
    if (bracketsOpen == BRACKETS_COMPARED) {
      return all;
    }
    try {
      CaptureSearch inside =
          new CaptureSearch(walker, budget.share(STEPS_IN_BRACKETS), bracketsOpen + 1);
      inside.visit(one.next(), walker.stacks.empty, walker.from(two.next()));
      return inside.walk(firsts).stream()
          .map(pair -> new Ends(pair.state(), pair.second().state))
          .distinct()
          .filter(all::contains)
          .toList();
    } catch (Budget.Exhausted e) {
      return all;
    }
  }

  private Path withCover(Path path, Cover cover) {
    return walker.path(path.state, path.stack, path.obligation, cover);
  }
}
