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
  private final int longestLiteral;

  /** About where the error is. */
  private final int error;

  /** The blocks of the text in which a call begins that is likely to be open at the error. */
  private final BitSet open = new BitSet();

  private long budget;

  /** How far the last match may have looked, if it was a token's. No other's reach counts. */
  int tokenReach;

  /**
   * Where the last call began that was run in vain, at first the parse. Its first callee would most
   * likely be too.
   */
  private int lastOpen;

  /** Takes a parser that has just failed. */
  Recognizer(Parser parser, int trustBefore, int longestLiteral) {
    this.parser = parser;
    this.longestLiteral = longestLiteral;
    this.error = trustBefore - longestLiteral;
    this.budget = BUDGET * (long) parser.text.length() + LongCalls.LEAST;
    expectOpen(0);
    if (parser.longCalls != null) {
      for (int start : parser.longCalls.reaching(error)) {
        expectOpen(start);
      }
    }
    parser.begin(false);
  }

  /**
   * The end of the match, or none if the pass has to find that out by itself.
   *
   * <p>It is one method, too long to be inlined. Otherwise HotSpot draws the generated parser into
   * the pass, and then has no room left for the pass's own methods.
   */
  long match(Outline call, long point, int trustBefore) {
    // What fails inside a token that matches never counts, nor inside skip short of the end.
    Outline callee = call.children[0];
    boolean lexical = callee.kind == Outline.TOKEN || callee.kind == Outline.SKIP;
    int lookBefore =
        !lexical || !callee.hasOneWay()
            ? trustBefore - longestLiteral
            : callee.kind == Outline.TOKEN ? Integer.MAX_VALUE : parser.text.length();
    int p = (int) point;
    if (call.production < 0
        || budget < 0
        || p >= lookBefore
        || (error - p > LongCalls.LEAST && open.get(p / NEAR))
        || (p == lastOpen && lookBefore <= error)) {
      return PositionSets.NONE;
    }
    parser.reach = p;
    parser.levels = (int) (point >> 32);
    try {
      int end = parser.recognizeAfresh(call.production, p);
      int reach = Math.max(parser.reach, end);
      tokenReach = callee.kind == Outline.TOKEN ? reach + longestLiteral : Integer.MIN_VALUE;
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

  /** Its callers and callees that begin close by are open too. */
  private void expectOpen(int start) {
    open.set(Math.max(0, start / NEAR - 1), start / NEAR + 2);
  }
}
