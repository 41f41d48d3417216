package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables by which a generated parser cuts a text into pieces. It is immutable, and not meant
 * for code written by hand.
 */
public final class LexerTable {
  /**
   * In place of a kind: the text is dropped; nothing matches it; it takes more than the state to
   * tell.
   */
  static final int SKIPPED = -1, NONE = -2, DEPENDS = -3;

  static final int DEAD = -1;

  static final int TABLED = 256;

  /** By kind. A character that nothing matches is of a kind without a name. */
  final String[] names;

  final String[] labels;
  final String[] samples;

  /** Whether it is a word that an identifier must not take. */
  final boolean[] keywords;

  /**
   * A state is the index of its row: what a text that ends there is, and then a state for each
   * class of characters.
   */
  final int[] rows;

  final int rowWidth;
  final char[] columns = new char[TABLED];

  /** By character, what {@link #start} gives. */
  final int[] starts = new int[TABLED];

  /**
   * A match is a set of patterns. Each state has one, to which those are added that hold before
   * some texts only, and those that are called.
   */
  final int[] kindOfMatch;

  final int[] matchOfState;
  final int[][] conditionalPatterns;
  final Guard[][] conditions;
  final int[] calledPatterns;
  final CharClass[] calledFirsts;
  final @Nullable Function<String, Parser> tokens;

  private final Map<Long, Integer> additions = new HashMap<>();

  /** The first character of each range above its column, in ascending order. */
  private final long[] ranges;

  private LexerTable(@Nullable Function<String, Parser> tokens, OutlineReader table) {
    this.tokens = tokens;
    Parser.requireVersion(table.number());
    names = new String[table.number()];
    labels = new String[names.length];
    samples = new String[names.length];
    keywords = new boolean[names.length];
    for (int kind = 0; kind < names.length; kind++) {
      names[kind] = table.literal();
      labels[kind] = table.take('=') ? table.literal() : names[kind];
      samples[kind] = table.literal();
      keywords[kind] = table.take('!');
    }
    rowWidth = 1 + table.number();
    ranges = readClasses(table);
    kindOfMatch = numbers(table);
    for (int count = table.number(); count > 0; count--) {
      additions.put((long) table.number() << 32 | table.number(), table.number());
    }
    calledPatterns = numbers(table);
    calledFirsts = new CharClass[calledPatterns.length];
    for (int i = 0; i < calledFirsts.length; i++) {
      calledFirsts[i] = table.charClass();
    }
    Guard[] guards = new Guard[table.number()];
    for (int i = 0; i < guards.length; i++) {
      guards[i] = table.guard();
    }
    matchOfState = new int[table.number()];
    conditionalPatterns = new int[matchOfState.length][];
    conditions = new Guard[matchOfState.length][];
    rows = new int[matchOfState.length * rowWidth];
    for (int state = 0; state < matchOfState.length; state++) {
      readState(table, state, guards);
    }
    for (int column = 1; column < rowWidth && calledPatterns.length == 0; column++) {
      joinBlanks(rows[column]);
    }
    for (int c = 0; c < TABLED; c++) {
      starts[c] = start(c);
    }
  }

  /** Reads the tables as the processor writes them, in pieces to be joined. */
  public static LexerTable of(String... table) {
    return new LexerTable(null, new OutlineReader(table));
  }

  /**
   * The same for a lexer with a parser of characters, for the tokens that nest or have values
   * inside.
   */
  public static LexerTable of(Function<String, Parser> tokens, String... table) {
    return new LexerTable(tokens, new OutlineReader(table));
  }

  /** The pieces of a text, as leaves. */
  public List<Node> tokens(CharSequence text) {
    Pieces pieces = Cutter.cut(this, new Source("", text.toString()));
    List<Node> leaves = new ArrayList<>();
    for (int piece = 0; piece < pieces.count(); piece++) {
      if (pieces.isStray(piece)) {
        throw pieces.strayError(piece);
      }
      leaves.add(
          new Node(
              names[pieces.kinds.charAt(piece)],
              pieces.text,
              pieces.start(piece),
              pieces.end(piece, piece + 1),
              List.of()));
    }
    pieces.checkWhole();
    return Collections.unmodifiableList(leaves);
  }

  private static int[] numbers(OutlineReader table) {
    int[] numbers = new int[table.number()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = table.number();
    }
    return numbers;
  }

  private long[] readClasses(OutlineReader table) {
    long[] all = new long[0];
    for (int column = 1; column < rowWidth; column++) {
      int[] bounds = table.charClass().bounds;
      int size = all.length;
      all = Arrays.copyOf(all, size + bounds.length / 2);
      for (int i = 0; i < bounds.length; i += 2) {
        all[size++] = (long) bounds[i] << 32 | column;
        Arrays.fill(
            columns, Math.min(bounds[i], TABLED), Math.min(bounds[i + 1], TABLED), (char) column);
      }
    }
    Arrays.sort(all);
    return all;
  }

  /**
   * Its match, an earlier state that it is like, the columns in which it differs with their states,
   * and its patterns with their guards.
   */
  private void readState(OutlineReader table, int state, Guard[] guards) {
    int row = state * rowWidth;
    matchOfState[state] = table.number();
    int like = table.number();
    if (like == DEAD) {
      Arrays.fill(rows, row, row + rowWidth, DEAD);
    } else {
      System.arraycopy(rows, like * rowWidth, rows, row, rowWidth);
    }
    for (int count = table.number(); count > 0; count--) {
      int column = 1 + table.number();
      int target = table.number();
      rows[row + column] = target == DEAD ? DEAD : target * rowWidth;
    }
    conditionalPatterns[state] = numbers(table);
    conditions[state] = new Guard[conditionalPatterns[state].length];
    for (int i = 0; i < conditions[state].length; i++) {
      conditions[state][i] = guards[table.number()];
    }
    int kind = kindOfMatch[matchOfState[state]];
    rows[row] =
        conditions[state].length > 0 ? DEPENDS : isPiece(kind) || kind == SKIPPED ? kind : NONE;
  }

  /** Where each blank is skipped by itself, lets their state read a run of them as one. */
  private void joinBlanks(int row) {
    boolean alone = row != DEAD && rows[row] == SKIPPED;
    for (int column = 1; alone && column < rowWidth; column++) {
      alone = rows[row + column] == DEAD;
    }
    for (int column = 1; alone && column < rowWidth; column++) {
      rows[row + column] = rows[column] == row ? row : DEAD;
    }
  }

  int column(int c) {
    if (c < TABLED) {
      return columns[c];
    }
    return (int) ranges[-2 - Arrays.binarySearch(ranges, (long) c << 32 | Integer.MAX_VALUE)];
  }

  /** The state after the first character of a piece; dead if a called pattern can begin so. */
  int start(int c) {
    for (CharClass first : calledFirsts) {
      if (first.contains(c)) {
        return DEAD;
      }
    }
    return rows[column(c)];
  }

  boolean isPiece(int kind) {
    return kind >= 0 && !names[kind].isEmpty();
  }

  int with(int match, int pattern) {
    return Objects.requireNonNull(additions.get((long) match << 32 | pattern));
  }
}
