package dev.phipeg.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that the next symbol decides from one step on, so that the search takes it at once. It leads
 * through forks with one open way, and in and out of routines that need no frame.
 */
final class Move {
  /** The choices on the way, as they are recorded. */
  final int[] choices;

  final Step target;

  /** Whether it ends by consuming the symbol. Otherwise its target is yet to be taken. */
  final boolean consumes;

  /** Ways that meet anywhere in it get to its last join too, so that one stands for all. */
  final int join;

  /** If it stops at a fork, the ways that are open there. */
  final @Nullable Prediction prediction;

  Move(Step from, int symbol, int width) {
    Ints taken = new Ints(8);
    Step at = from;
    int last = -1;
    for (Step next = from; next != null; next = after(at, symbol, taken)) {
      at = next;
      last = at.join < 0 ? last : at.join;
    }
    this.choices = Arrays.copyOf(taken.cells, taken.size);
    this.consumes = at.operation == Step.CHARS && symbol < width && at.chars.contains(symbol);
    this.target = consumes ? at.next : at;
    this.join = last;
    this.prediction =
        at.operation != Step.FORK
            ? null
            : at.id == from.id
                ? new Prediction(at.openWays(symbol), symbol < width)
                : at.move(symbol, width).prediction;
  }

  private static @Nullable Step after(Step at, int symbol, Ints taken) {
    if (at.operation == Step.CALL) {
      return at.callee.continuation == null ? null : at.callee.entry;
    } else if (at.operation != Step.FORK) {
      return at.operation == Step.RETURN ? at.owner.continuation : null;
    }
    int[] open = at.openWays(symbol);
    return open.length == 1 ? at.take(open[0], taken) : null;
  }
}
