package dev.phipeg.runtime;

import java.util.BitSet;

/**
 * Lets an {@link ErrorPass} leave a call to the generated code. If that matches, and has looked at
 * nothing near the error, the failures on its way cannot count.
 */
final class Recognizer {
  /** A call that is open at the error is run in vain. This bounds all runs, for each character. */
  private static final int BUDGET = 8;

  private static final int NEAR = 16;

  private final Parser parser;

  /** About where the error is. */
  private final int error;

  /** The blocks of the text in which a call begins that is likely to be open at the error. */
  private final BitSet open = new BitSet();

  private long budget;

  /**
   * Where the last call began that was run in vain, at first the parse. Its first callee would most
   * likely be too.
   */
  private int lastOpen;

  /** Takes a parser that has just failed. */
  Recognizer(Parser parser, int lookBefore) {
    this.parser = parser;
    this.error = lookBefore;
    this.budget = BUDGET * (long) parser.text.length() + LongCalls.LEAST;
    expectOpen(0);
    if (parser.longCalls != null) {
      for (int start : parser.longCalls.reaching(lookBefore)) {
        expectOpen(start);
      }
    }
    parser.begin(false);
  }

  /** The end of the match, or none if the pass has to find that out by itself. */
  long match(int production, long point, int lookBefore) {
    int p = (int) point;
    if (budget < 0
        || p >= lookBefore
        || (error - p > LongCalls.LEAST && open.get(p / NEAR))
        || (p == lastOpen && lookBefore <= error)) {
      return PositionSets.NONE;
    }
    parser.reach = p;
    parser.levels = (int) (point >> 32);
    try {
      int end = parser.recognizeAfresh(production, p);
      int reach = Math.max(parser.reach, end);
      parser.reach = reach;
      budget -= reach - p;
      if (reach >= lookBefore) {
        expectOpen(p);
        lastOpen = lookBefore <= error ? p : -1;
      }
      return end >= 0 && reach < lookBefore ? (long) parser.levels << 32 | end : PositionSets.NONE;
    } catch (RuntimeException | StackOverflowError e) {
      // It is out of fuel or too deep, and the pass knows neither limit.
      budget = -1;
      return PositionSets.NONE;
    }
  }

  /** How far the last match has looked, but for the length of a literal. */
  int reach() {
    return parser.reach;
  }

  /** Its callers and callees that begin close by are open too. */
  private void expectOpen(int start) {
    open.set(Math.max(0, start / NEAR - 1), start / NEAR + 2);
  }
}
