package dev.phipeg.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into the longest pieces. Nearly always the DFA stops right after the piece. Where it
 * has to go back, it remembers the dead ends (Reps), so that no stretch is read twice in one state.
 */
final class Cutter {
  private static final int DEAD_END = -1;

  private static final int BLOCK = 512;

  /**
   * The block and the cuts, which would be a quarter of what a short parse allocates. No action
   * runs while a text is cut, so a thread needs them once. Plain arrays keep no class loader alive.
   */
  private static final ThreadLocal<Object[]> SCRATCH = new ThreadLocal<>();

  private final LexerTable lexer;
  private final String text;
  private final @Nullable Parser tokens;
  private @Nullable Memo memo;

  /** A copy of a part of the text, since an array is read faster than a string. */
  private final char[] block;

  private int blockStart;
  private int blockEnd;

  /** The pieces that end in the block: each is its kind times {@link #BLOCK}, plus its end. */
  private final int[] cuts;

  private int cutCount;
  private char[] kinds = {};
  private long[] bounds = {};
  private int count;

  /** No dead end is known from here on. */
  private int explored;

  /** The end of the piece that was read last. */
  private int end;

  /** The start of the first piece that more text could have changed. */
  private int unsettled;

  private Cutter(LexerTable lexer, String text, boolean carefully) {
    this.lexer = lexer;
    this.text = text;
    this.unsettled = text.length();
    Object[] scratch = SCRATCH.get();
    if (scratch == null) {
      scratch = new Object[] {new char[BLOCK], new int[BLOCK]};
      SCRATCH.set(scratch);
    }
    this.block = (char[]) scratch[0];
    this.cuts = (int[]) scratch[1];
    this.tokens =
        lexer.tokens == null || lexer.calledPatterns.length == 0 ? null : lexer.tokens.apply(text);
    if (tokens != null) {
      tokens.begin(carefully);
    }
  }

  static Pieces cut(LexerTable lexer, Source source) {
    for (boolean carefully = Parser.ALWAYS_CAREFUL; ; carefully = true) {
      Cutter cutter = new Cutter(lexer, source.text(), carefully);
      try {
        return cutter.all(source);
      } catch (RuntimeException | StackOverflowError e) {
        if (cutter.tokens == null) {
          throw e;
        } else if (!Interruptions.isOutOfFuel(e)) {
          return new Pieces(
              lexer,
              source,
              cutter.kinds,
              0,
              cutter.bounds,
              0,
              (ParseException)
                  Interruptions.explain(
                      e, cutter.tokens, source, cutter.tokens.at, cutter.tokens.maxDepth));
        }
      }
    }
  }

  private Pieces all(Source source) {
    while (end < text.length()) {
      if (end >= explored && lexer.start(text.codePointAt(end)) != LexerTable.DEAD) {
        quickly();
      }
      int start = end;
      if (start < text.length()) {
        add(exactly(start), start);
      }
    }
    return new Pieces(lexer, source, kinds, count, bounds, unsettled, null);
  }

  /** Cuts one piece after another, for as long as each ends where the DFA stops. */
  private void quickly() {
    int row = 0;
    for (int p = end; p < text.length(); p = blockEnd) {
      if (p < blockStart || p >= blockEnd) {
        blockStart = p;
        blockEnd = p + Math.min(block.length, text.length() - p);
        text.getChars(blockStart, blockEnd, block, 0);
      }
      row = scan(row, p - blockStart, blockEnd - blockStart);
      keepCuts();
      if (row == LexerTable.DEAD) {
        return;
      }
    }
    int start = end;
    unsettled = Math.min(unsettled, start);
    if (lexer.rows[row] >= LexerTable.SKIPPED) {
      end = text.length();
      add(lexer.rows[row], start);
    }
  }

  /**
   * Runs the DFA over a part of the block, and gives its last state. It only notes the cuts: a loop
   * that does more no longer fits in the processor's registers.
   */
  private int scan(int first, int from, int to) {
    int[] rows = lexer.rows;
    char[] columns = lexer.columns;
    char[] chars = block;
    int row = first;
    int found = 0;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      int next = c < LexerTable.TABLED ? rows[row + columns[c]] : wide(row, blockStart + i);
      if (next != row) {
        if (next == LexerTable.DEAD) {
          int kind = rows[row];
          if (kind >= LexerTable.SKIPPED) {
            cuts[found++] = kind * BLOCK + i;
            next = c < LexerTable.TABLED ? lexer.starts[c] : wideStart(blockStart + i);
          }
          if (next == LexerTable.DEAD) {
            cutCount = found;
            return next;
          }
        }
        row = next;
      }
    }
    cutCount = found;
    return row;
  }

  private int wide(int row, int p) {
    return Source.continuesAt(text, p) ? row : lexer.rows[row + lexer.column(text.codePointAt(p))];
  }

  private int wideStart(int p) {
    return lexer.start(text.codePointAt(p));
  }

  private void keepCuts() {
    if (count + cutCount > kinds.length) {
      int kept = 0;
      for (int i = 0; i < cutCount; i++) {
        kept += cuts[i] >= 0 ? 1 : 0;
      }
      reserve(kept, blockEnd);
    }
    int n = count;
    int start = end;
    for (int i = 0; i < cutCount; i++) {
      int cut = cuts[i];
      int stop = blockStart + (cut & BLOCK - 1);
      if (cut >= 0) {
        kinds[n] = (char) (cut / BLOCK);
        bounds[n++] = (long) start << 32 | stop;
      }
      start = stop;
    }
    count = n;
    end = start;
  }

  private void add(int kind, int start) {
    if (kind != LexerTable.SKIPPED) {
      reserve(1, end);
      kinds[count] = (char) kind;
      bounds[count++] = (long) start << 32 | end;
    }
  }

  /**
   * If there is no room for more pieces, it estimates the rest from the part that has been read.
   */
  private void reserve(int more, int read) {
    int needed = count + more;
    if (needed > kinds.length) {
      int left = text.length() - read;
      int rest = (int) Math.min(needed / 4.0 + 1.1 * needed * left / read, 64.0 * needed);
      kinds = Arrays.copyOf(kinds, needed + Math.max(count / 4, Math.min(left, rest)) + 1);
      bounds = Arrays.copyOf(bounds, kinds.length);
    }
  }

  /** Where nothing matches, the piece is one character. */
  private int exactly(int start) {
    int[] called = new int[lexer.calledPatterns.length];
    int longestCalled = start;
    for (int i = 0; tokens != null && i < called.length; i++) {
      if (lexer.calledFirsts[i].contains(text.codePointAt(start))) {
        called[i] = tokens.tokenSearcher().longest(i, start);
        longestCalled = Math.max(longestCalled, called[i]);
        unsettled = Math.min(unsettled, start);
      }
    }
    if (memo == null) {
      memo = new Memo();
    }
    Memo deadEnds = memo;
    int mark = deadEnds.mark();
    int kind = LexerTable.NONE;
    int row = 0;
    int p = start;
    while (p < text.length() && (row != LexerTable.DEAD || p < longestCalled)) {
      int before = p;
      int c = text.codePointAt(p);
      p += Character.charCount(c);
      row = row == LexerTable.DEAD ? row : lexer.rows[row + lexer.column(c)];
      int here = kindAt(row, start, p, called, deadEnds);
      if (before == start || here == LexerTable.SKIPPED || lexer.isPiece(here)) {
        kind = here;
        end = p;
        deadEnds.forget(mark);
      } else if (row != LexerTable.DEAD
          && p >= longestCalled
          && Memo.isCheckpoint(start, before, p)) {
        if (deadEnds.find(DEAD_END, (long) row << 32 | p) >= 0) {
          break;
        }
        deadEnds.checkpoint((long) row << 32 | p);
      }
    }
    if (deadEnds.mark() > mark) {
      explored = Math.max(explored, p);
      deadEnds.settle(mark, DEAD_END, 0, 0);
    }
    if (p == text.length() && row != LexerTable.DEAD) {
      unsettled = Math.min(unsettled, start);
    }
    return kind;
  }

  private int kindAt(int row, int start, int p, int[] called, Memo scans) {
    int state = row / lexer.rowWidth;
    int match = row == LexerTable.DEAD ? 0 : lexer.matchOfState[state];
    for (int i = 0; row != LexerTable.DEAD && i < lexer.conditions[state].length; i++) {
      long verdict = lexer.conditions[state][i].scan(text, p, scans);
      match =
          Guard.accepted(verdict) ? lexer.with(match, lexer.conditionalPatterns[state][i]) : match;
      unsettled = Guard.reached(verdict) < text.length() ? unsettled : Math.min(unsettled, start);
    }
    for (int i = 0; i < called.length; i++) {
      match = called[i] == p ? lexer.with(match, lexer.calledPatterns[i]) : match;
    }
    return lexer.kindOfMatch[match];
  }
}
