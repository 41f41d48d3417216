package dev.phipeg.runtime;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Works out on which next symbols each way of a fork is worth taking. A symbol is a character below
 * the width, any other character, or the end of the text. The sets err by being too large, and hold
 * for every caller, so that the ends of a call can be kept for the next.
 */
final class Lookaheads {
  private static final BitSet NOTHING = new BitSet();

  private final int width;
  private final BitSet all = new BitSet();

  Lookaheads(int width) {
    this.width = width;
    all.set(0, width + 2);
  }

  BitSet all() {
    return all;
  }

  void settle(List<Routine> routines, List<Step> steps) {
    Deque<Routine> pending = new ArrayDeque<>(routines);
    while (!pending.isEmpty()) {
      Routine caller = pending.remove();
      for (Step call : caller.calls) {
        BitSet follow = call.callee.follow;
        int before = follow.cardinality();
        follow.or(first(call.next));
        if (call.next.passes) {
          follow.or(caller.follow);
        }
        if (follow.cardinality() > before) {
          pending.add(call.callee);
        }
      }
    }
    for (Step step : steps) {
      if (step.operation == Step.FORK) {
        step.lookaheads = new BitSet[step.ways.length];
        for (int way = 0; way < step.ways.length; way++) {
          step.lookaheads[way] = lookahead(step.ways[way]);
        }
      } else if (step.operation == Step.RUN
          && symbols(step.chars).intersects(lookahead(step.next))) {
        // What follows may need some of the characters, so each is a choice after all.
        step.chars = CharClass.NONE;
      }
    }
  }

  private BitSet lookahead(Step way) {
    BitSet first = first(way);
    // An ordered way that matches rules the others out, even where nothing can follow it.
    if (way.commits != null && way.callee.entry.passes) {
      return all;
    }
    return way.passes ? union(first, way.owner.follow) : first;
  }

  BitSet first(Step step) {
    BitSet first = step.first;
    if (first == null) {
      step.first = NOTHING;
      first = compute(step);
      step.first = first;
    }
    return first;
  }

  private BitSet compute(Step step) {
    step.passes = step.operation == Step.RETURN || step.operation == Step.ROUND;
    return switch (step.operation) {
      case Step.CHARS -> symbols(step.chars);
      case Step.TEXT -> {
        BitSet one = new BitSet();
        one.set(Math.min(step.text.charAt(0), width));
        yield one;
      }
      case Step.FAIL, Step.RETURN -> NOTHING;
      case Step.ARRIVE -> step.chars == CharClass.NONE ? all : symbols(step.chars);
      case Step.CALL -> {
        BitSet own = first(step.callee.entry);
        yield step.callee.entry.passes || step.callee.kind == Routine.PREDICATE
            ? union(own, through(step, step.next))
            : own;
      }
      case Step.COUNT -> {
        // Not by way of the round, which leads back here if it can be empty.
        Step round = step.ways[0].callee.entry;
        BitSet body = first(round);
        step.passes = step.min == 0 || round.passes;
        yield body;
      }
      case Step.ROUND -> first(step.next);
      case Step.FORK, Step.RUN -> {
        BitSet any = NOTHING;
        for (Step way : step.ways) {
          any = union(any, through(step, way));
        }
        yield any;
      }
      default -> through(step, step.next);
    };
  }

  private BitSet through(Step step, Step next) {
    BitSet first = first(next);
    step.passes |= next.passes;
    return first;
  }

  private static BitSet union(BitSet a, BitSet b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }

  private BitSet symbols(CharClass chars) {
    BitSet symbols = new BitSet();
    int[] bounds = chars.bounds;
    for (int i = 0; i < bounds.length; i += 2) {
      if (bounds[i] == CharClass.END) {
        symbols.set(width + 1);
      } else {
        symbols.set(Math.min(bounds[i], width), Math.min(bounds[i + 1], width + 1));
      }
    }
    return symbols;
  }
}
