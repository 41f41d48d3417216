package dev.phipeg.runtime;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out on which next symbols each way of a fork is worth taking: for one symbol at the start,
 * and for several on request. A symbol is a character below the width, any other character, or the
 * end of the text. The answers err by leaving too much open, and hold for every caller, so that the
 * ends of a call can be kept for the next.
 */
final class Lookaheads {
  private static final BitSet NOTHING = new BitSet();

  /** Among the numbers of symbols after which a routine can return: it may consume them all. */
  private static final int THROUGH = 1 << Prediction.MAX_DEPTH;

  /** Deeper than this on the stack, a way counts as open. */
  private static final int MAX_CALLS = 250;

  private final int width;
  private final BitSet all = new BitSet();

  /** The symbols that {@link #viable} is asked about, and what it has found out on them. */
  private final int[] ahead = new int[Prediction.MAX_DEPTH];

  private int length;
  private final Map<Integer, Integer> known = new HashMap<>();
  private final BitSet followed = new BitSet();

  Lookaheads(int width) {
    this.width = width;
    all.set(0, width + 2);
  }

  void settle(List<Routine> routines, List<Step> steps) {
    for (Routine routine : routines) {
      if (routine.tried) {
        routine.follow.or(all);
      }
    }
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

  synchronized boolean begins(Step step, int symbol) {
    return first(step).get(symbol);
  }

  /** Those of some ways of a fork that can get through the next symbols, for some caller. */
  synchronized int[] viable(Step fork, int[] ways, String text, int p, int count) {
    length = count;
    for (int i = 0; i < count; i++) {
      ahead[i] = p + i < text.length() ? Math.min(text.charAt(p + i), width) : width + 1;
    }
    known.clear();
    Ints open = new Ints(ways.length);
    for (int index : ways) {
      Step way = fork.ways[index];
      followed.clear();
      if (way.commits != null ? returns(way.callee.entry, 0, 0) != 0 : leadsOn(way, 0, 0)) {
        open.add(index);
      }
    }
    return Arrays.copyOf(open.cells, open.size);
  }

  private boolean leadsOn(Step step, int from, int calls) {
    int returns = returns(step, from, calls);
    Routine routine = step.owner;
    if (returns >= THROUGH) {
      return true;
    }
    for (int i = from; i < length; i++) {
      int point = routine.id * Prediction.MAX_DEPTH + i;
      if ((returns >> i & 1) != 0 && routine.follow.get(ahead[i]) && !followed.get(point)) {
        followed.set(point);
        if (routine.tried || i == length - 1) {
          return true;
        }
        for (Step call : routine.callers) {
          if (leadsOn(call.next, i, calls + 1)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * A bit for each index at which the routine of a step can return. Conditions are taken to hold.
   */
  private int returns(Step step, int from, int calls) {
    if (from >= length || calls > MAX_CALLS) {
      return THROUGH;
    } else if (!first(step).get(ahead[from])) {
      return step.passes ? 1 << from : 0;
    } else if (from == length - 1
        || step.operation == Step.COUNT
        || step.operation == Step.ARRIVE) {
      return THROUGH;
    }
    int point = step.id * Prediction.MAX_DEPTH + from;
    Integer found = known.get(point);
    if (found != null) {
      return found;
    }
    int returns = 0;
    if (step.operation == Step.FORK || step.operation == Step.RUN) {
      for (Step way : step.ways) {
        returns |= returns(way, from, calls + 1);
      }
    } else {
      int ends = ends(step, from, calls + 1);
      for (int i = from; i <= Prediction.MAX_DEPTH; i++) {
        returns |= (ends >> i & 1) == 0 ? 0 : returns(step.next, i, calls + 1);
      }
    }
    known.put(point, returns);
    return returns;
  }

  /** The same for where one step ends, which is known to be able to take the first symbol. */
  private int ends(Step step, int from, int calls) {
    if (step.operation == Step.CALL && step.callee.kind != Routine.PREDICATE) {
      return returns(step.callee.entry, from, calls);
    }
    int end = step.operation == Step.CHARS ? from + 1 : from;
    for (; end - from < step.text.length() && end < length; end++) {
      if (Math.min(step.text.charAt(end - from), width) != ahead[end]) {
        return 0;
      }
    }
    return 1 << end;
  }

  private BitSet first(Step step) {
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
