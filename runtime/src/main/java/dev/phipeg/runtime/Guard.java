package dev.phipeg.runtime;

import org.jspecify.annotations.Nullable;

/** An immutable DFA that accepts or refuses the rest of a text, for generated parsers. */
public final class Guard {
  static final int ACCEPT = -1;

  private static final int REJECT = -2;
  private static final int UNKNOWN = -3;
  private static final int TABLE_WIDTH = 128;

  private final CharClass[][] edges;
  private final int[][] targets;

  /** Each target less {@link #UNKNOWN}, filled in on first use. Threads may race to do that. */
  private final char[] table;

  Guard(CharClass[][] edges, int[][] targets) {
    this.edges = edges;
    this.targets = targets;
    this.table = new char[edges.length * TABLE_WIDTH];
  }

  /** Reads a DFA as the processor writes it, in pieces to be joined. */
  public static Guard of(String... pieces) {
    return new OutlineReader(pieces).guard();
  }

  /** Reads a DFA that may refer to the large classes which a parser spells only once. */
  public static Guard of(CharClass[] shared, String... pieces) {
    return new OutlineReader(pieces, shared).guard();
  }

  static boolean accepted(long verdict) {
    return (verdict & 1) != 0;
  }

  /** The position of the last character that was read. */
  static int reached(long verdict) {
    return (int) (verdict >> 1);
  }

  /** Gives a verdict. With a memo table, no long stretch is read twice in one state. */
  long scan(String text, int start, @Nullable Memo memo) {
    int mark = memo == null ? 0 : memo.mark();
    int state = 0;
    int p = start;
    long verdict;
    while (true) {
      int c = p < text.length() ? text.codePointAt(p) : CharClass.END;
      state = step(state, c);
      if (state < 0) {
        verdict = (long) p << 1 | (state == ACCEPT ? 1 : 0);
        break;
      }
      int before = p;
      p += Character.charCount(c);
      if (memo != null && Memo.isCheckpoint(start, before, p)) {
        int known = memo.find(memo.id(this), (long) state << 32 | p);
        if (known >= 0) {
          verdict = memo.value(known);
          break;
        }
        memo.checkpoint((long) state << 32 | p);
      }
    }
    if (memo != null && memo.mark() > mark) {
      memo.settle(mark, memo.id(this), verdict, 0);
    }
    return verdict;
  }

  /** Whether it accepts a piece of a text, as if nothing came after that. */
  boolean accepts(String text, int start, int stop, @Nullable Memo memo) {
    int state = run(0, text, start, stop, memo);
    return (state < 0 ? state : step(state, CharClass.END)) == ACCEPT;
  }

  /**
   * The state after the code points that begin in a range. With a memo table, the range is cut into
   * aligned blocks that are remembered, so that ranges which overlap share their work.
   */
  private int run(int first, String text, int start, int stop, @Nullable Memo memo) {
    int state = first;
    int length = stop - start;
    if (memo == null || length <= 2 * Memo.BLOCK || state < 0) {
      boolean inPair =
          start > 0
              && length > 0
              && Character.isSupplementaryCodePoint(text.codePointAt(start - 1));
      for (int p = inPair ? start + 1 : start; p < stop && state >= 0; ) {
        int c = text.codePointAt(p);
        state = step(state, c);
        p += Character.charCount(c);
      }
      return state;
    }
    long id = (long) length << 32 | memo.id(this);
    long point = (long) first << 32 | start;
    boolean aligned = Integer.bitCount(length) == 1 && start % length == 0;
    int known = aligned ? memo.find(id, point) : -1;
    if (known >= 0) {
      return (int) memo.value(known);
    }
    int middle = (stop - 1) & -Integer.highestOneBit(start ^ (stop - 1));
    state = run(run(state, text, start, middle, memo), text, middle, stop, memo);
    if (aligned) {
      memo.put(id, point, state, 0);
    }
    return state;
  }

  private int step(int state, int c) {
    if (c >= TABLE_WIDTH) {
      return search(state, c);
    }
    int known = table[state * TABLE_WIDTH + c];
    if (known == 0) {
      known = search(state, c) - UNKNOWN;
      table[state * TABLE_WIDTH + c] = (char) known;
    }
    return known + UNKNOWN;
  }

  private int search(int state, int c) {
    for (int i = 0; i < edges[state].length; i++) {
      if (edges[state][i].contains(c)) {
        return targets[state][i];
      }
    }
    return REJECT;
  }
}
