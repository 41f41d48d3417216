package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Finds brackets: an opening and a closing set of characters, between which a routine can only
 * match texts in which they are balanced. Two walks that open at one place then close at one place.
 */
final class Brackets {
  private static final int MAX_CLOSERS = 12;
  private static final int UNEVEN = Integer.MIN_VALUE / 2;

  private record Pair(CharSet opening, CharSet closing) {
    /** What a character of a set does to the depth, if all do the same. */
    int weight(CharSet on) {
      if (on.intersects(opening)) {
        return opening.containsAll(on) ? 1 : UNEVEN;
      }
      return !on.intersects(closing) ? 0 : closing.containsAll(on) ? -1 : UNEVEN;
    }
  }

  /**
   * The part of a routine from an opening bracket to the one that closes it.
   *
   * @param inside the states between the two
   * @param after those right after the closing one
   */
  record Span(Set<State> inside, Set<State> after) {}

  private final Map<State, Map<CharSet, Span>> known = new HashMap<>();
  private final Map<Pair, Map<Routine, Boolean>> balanced = new HashMap<>();

  /** By each set that closes what a state opens. */
  Map<CharSet, Span> openedBy(State opener, Budget budget) {
    Map<CharSet, Span> ends = known.get(opener);
    if (ends == null) {
      ends = new LinkedHashMap<>();
      for (CharSet closing : closers(opener, budget)) {
        Pair pair = new Pair(opener.on, closing);
        Set<Routine> called = new LinkedHashSet<>();
        Optional<Span> span = walk(opener.next(), 1, pair, called, budget);
        if (span.isPresent() && areBalanced(called, pair, budget)) {
          ends.put(closing, span.get());
        }
      }
      known.put(opener, ends);
    }
    return ends;
  }

  /** What the routine consumes after the opener and a call. */
  private static Set<CharSet> closers(State opener, Budget budget) {
    Set<CharSet> sets = new LinkedHashSet<>();
    Set<State> seen = new HashSet<>(opener.targets);
    Deque<State> pending = new ArrayDeque<>(opener.targets);
    boolean calls = false;
    while (!pending.isEmpty() && sets.size() < MAX_CLOSERS) {
      budget.spend(1);
      State state = pending.pop();
      calls |= state.kind == State.Kind.CALL;
      if (state.kind == State.Kind.CHAR && !state.on.intersects(opener.on)) {
        sets.add(state.on);
      }
      state.targets.stream().filter(seen::add).forEach(pending::push);
    }
    return calls ? sets : Set.of();
  }

  private boolean areBalanced(Set<Routine> called, Pair pair, Budget budget) {
    Map<Routine, Boolean> verdicts = balanced.computeIfAbsent(pair, key -> new HashMap<>());
    Set<Routine> seen = new HashSet<>(called);
    Deque<Routine> pending = new ArrayDeque<>(called);
    while (!pending.isEmpty()) {
      Routine routine = pending.remove();
      Boolean verdict = verdicts.get(routine);
      Set<Routine> callees = new LinkedHashSet<>();
      if (verdict == null ? walk(routine.entry, 0, pair, callees, budget).isEmpty() : !verdict) {
        verdicts.put(routine, false);
        return false;
      }
      callees.stream().filter(seen::add).forEach(pending::add);
    }
    seen.forEach(routine -> verdicts.put(routine, true));
    return true;
  }

  /**
   * Gives each state of a routine its one depth. From depth 1 it walks up to the closing bracket;
   * from depth 0, up to the return. None if the depths do not add up.
   */
  private static Optional<Span> walk(
      State from, int initial, Pair pair, Set<Routine> called, Budget budget) {
    Map<State, Integer> depths = new HashMap<>(Map.of(from, initial));
    Deque<State> pending = new ArrayDeque<>(List.of(from));
    Set<State> after = new LinkedHashSet<>();
    while (!pending.isEmpty()) {
      budget.spend(1);
      State state = pending.pop();
      int depth =
          Objects.requireNonNull(depths.get(state))
              + (state.kind == State.Kind.CHAR ? pair.weight(state.on) : 0);
      // A proof may walk an exclusion as a DFA, and so miss a closing bracket in it.
      boolean hidden = initial > 0 && state.afterExclusion != null;
      if (depth < 0 || (state.targets.isEmpty() && depth > 0) || hidden) {
        return Optional.empty();
      } else if (state.kind == State.Kind.CALL) {
        called.add(state.routine());
      }
      for (State target : state.targets) {
        Integer before = depths.putIfAbsent(target, depth);
        if (before != null && before != depth) {
          return Optional.empty();
        } else if (before == null) {
          (depth < initial ? after : pending).add(target);
        }
      }
    }
    depths.keySet().removeAll(after);
    return Optional.of(new Span(depths.keySet(), after));
  }
}
