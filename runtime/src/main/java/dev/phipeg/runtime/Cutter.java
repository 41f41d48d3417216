package dev.phipeg.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into the longest pieces. Nearly always the DFA stops right after the piece. Where it
 * has to go back, it remembers the dead ends (Reps), so that no stretch is read twice in one state.
 */
final class Cutter {
  private static final int DEAD_END = -1;

  /** From so many, the number in the rest of a long text is estimated. */
  private static final int FIRST_PIECES = 4096;

  private static final int BLOCK = 1024;

  private final LexerTable lexer;
  private final String text;
  private final @Nullable Parser tokens;
  private @Nullable Memo memo;

  /** A copy of a part of the text, since an array is read faster than a string. */
  private final char[] block;

  private int blockStart;
  private int blockEnd;
  private char[] kinds;
  private int[] bounds;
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
    this.block = new char[Math.min(text.length(), BLOCK)];
    this.kinds = new char[Math.min(text.length() / 4 + 16, FIRST_PIECES)];
    this.bounds = new int[2 * kinds.length];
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
              (ParseException)
                  Interruptions.explain(
                      e, cutter.tokens, source, cutter.tokens.at, cutter.tokens.maxDepth));
        }
      }
    }
  }

  private Pieces all(Source source) {
    while (end < text.length()) {
      if (end >= explored) {
        quickly();
      }
      int start = end;
      if (start < text.length()) {
        add(exactly(start), start, end);
      }
    }
    return new Pieces(lexer, source, new String(kinds, 0, count), bounds, unsettled);
  }

  /** Cuts one piece after another, for as long as each ends where the DFA stops. */
  private void quickly() {
    int[] rows = lexer.rows;
    char[] columns = lexer.columns;
    char[] chars = block;
    int row = 0;
    if (isCalledAt(end)) {
      return;
    }
    for (int p = end; p < text.length(); p = blockEnd) {
      int base = load(p);
      for (int i = p - base, size = blockEnd - base; i < size; i++) {
        char c = chars[i];
        int column;
        if (c < LexerTable.TABLED) {
          column = columns[c];
        } else if (Source.continuesAt(text, base + i)) {
          continue;
        } else {
          column = lexer.column(text.codePointAt(base + i));
        }
        int next = rows[row + column];
        if (next != row) {
          if (next == LexerTable.DEAD) {
            next = rows[column];
            if (!take(rows[row], base + i) || next == LexerTable.DEAD || isCalledAt(end)) {
              return;
            }
          }
          row = next;
        }
      }
    }
    unsettled = Math.min(unsettled, end);
    take(rows[row], text.length());
  }

  /** Makes the block hold a position, and gives that of its first character. */
  private int load(int p) {
    if (p < blockStart || p >= blockEnd) {
      blockStart = p;
      blockEnd = p + Math.min(block.length, text.length() - p);
      text.getChars(blockStart, blockEnd, block, 0);
    }
    return blockStart;
  }

  /** Ends a piece where the DFA has stopped, if its state tells what the piece is. */
  private boolean take(int kind, int stop) {
    if (kind < LexerTable.SKIPPED) {
      return false;
    }
    add(kind, end, stop);
    end = stop;
    return true;
  }

  private void add(int kind, int start, int stop) {
    if (kind != LexerTable.SKIPPED) {
      if (count == kinds.length) {
        grow(start);
      }
      kinds[count] = (char) kind;
      bounds[2 * count] = start;
      bounds[2 * count + 1] = stop;
      count++;
    }
  }

  private void grow(int read) {
    int left = text.length() - read;
    int more = (int) Math.min(count / 4.0 + 1.1 * count * left / read, 64.0 * count);
    kinds = Arrays.copyOf(kinds, count + Math.min(left, more));
    bounds = Arrays.copyOf(bounds, 2 * kinds.length);
  }

  private boolean isCalledAt(int p) {
    for (CharClass first : lexer.calledFirsts) {
      if (first.contains(text.codePointAt(p))) {
        return true;
      }
    }
    return false;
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
