package dev.phipeg.runtime;

import org.jspecify.annotations.Nullable;

/** An immutable DFA that accepts or refuses the rest of a text, for generated parsers. */
public final class Guard {
  static final int ACCEPT = -1;

  private static final int REJECT = -2;
  private static final int TABLE_WIDTH = 128;

  private final CharClass[][] edges;
  private final int[][] targets;
  private final short[] table;

  Guard(CharClass[][] edges, int[][] targets) {
    this.edges = edges;
    this.targets = targets;
    this.table = new short[edges.length * TABLE_WIDTH];
    for (int i = 0; i < table.length; i++) {
      table[i] = (short) search(i / TABLE_WIDTH, i % TABLE_WIDTH);
    }
  }

  /** Reads a DFA as the processor writes it, in pieces to be joined. */
  public static Guard of(String... pieces) {
    return new OutlineReader(pieces).guard();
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
      state = c < TABLE_WIDTH ? table[state * TABLE_WIDTH + c] : search(state, c);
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

  private int search(int state, int c) {
    for (int i = 0; i < edges[state].length; i++) {
      if (edges[state][i].contains(c)) {
        return targets[state][i];
      }
    }
    return REJECT;
  }
}
