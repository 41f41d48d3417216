package dev.phipeg.runtime;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A text that has been cut: a character for each piece, which is its kind, and where each piece
 * lies.
 */
final class Pieces extends Symbols {
  final LexerTable lexer;

  final String text;
  final String kinds;

  /** The same, with room to spare. */
  final char[] kindArray;

  /** The index in the text before which no piece could be changed by more text. */
  private final int settled;

  /** The start of each piece in the high half, and its end in the low half. */
  final long[] bounds;

  private final @Nullable ParseException limit;

  /** A text that could not be cut within the limits has an exception, and no pieces. */
  Pieces(
      LexerTable lexer,
      Source source,
      char[] kinds,
      int count,
      long[] bounds,
      int settled,
      @Nullable ParseException limit) {
    super(source);
    this.lexer = lexer;
    this.text = source.text();
    this.kinds = new String(kinds, 0, count);
    this.kindArray = kinds;
    this.bounds = bounds;
    this.settled = settled;
    this.limit = limit;
  }

  void checkWhole() {
    if (limit != null) {
      throw limit;
    }
  }

  int count() {
    return kinds.length();
  }

  /** Past the last piece, the end of the text. */
  int start(int piece) {
    return piece < kinds.length() ? (int) (bounds[piece] >> 32) : text.length();
  }

  /**
   * The end of the pieces from one up to another. If there are none, they stand after the skipped
   * text.
   */
  int end(int from, int to) {
    return to > from ? (int) bounds[to - 1] : start(from);
  }

  @Override
  int settled() {
    int count = count();
    while (count > 0 && start(count - 1) >= settled) {
      count--;
    }
    return count;
  }

  @Override
  int width() {
    return lexer.names.length;
  }

  /** A negative position is the complement of an index inside a piece. */
  @Override
  int offset(int position) {
    return position < 0 ? ~position : start(position);
  }

  @Override
  ParseException explain(Failures failures) {
    int piece = failures.outside;
    String brokenOff = isStray(piece) ? brokenOff(piece) : null;
    int end = end(piece, Math.min(piece + 1, count()));
    if (brokenOff != null) {
      return new ParseException(
          source,
          source.lineAndColumn(start(piece)),
          start(piece),
          end,
          brokenOff,
          failures.expectedOutside,
          null);
    }
    Failures inText = new Failures();
    inText.outside = start(piece);
    inText.expectedOutside.addAll(failures.expectedOutside);
    inText.bracket = failures.bracket < 0 ? -1 : start(failures.bracket);
    inText.keyword =
        failures.name == piece && piece < count() && lexer.keywords[kinds.charAt(piece)]
            ? start(piece)
            : -1;
    return Messages.of(source, inText, end);
  }

  @Override
  @Nullable String with(String proposal) {
    Pieces rest = Cutter.cut(lexer, new Source("", text.substring(settled) + proposal));
    int last = rest.count() - 1;
    boolean whole =
        last >= 0
            && settled + rest.start(last) == text.length()
            && rest.end(last, last + 1) == rest.text.length();
    return whole ? kinds.substring(0, settled()) + rest.kinds : null;
  }

  @Override
  int placeOfProposal(String symbols) {
    return symbols.length() - 1;
  }

  @Override
  List<String> beginnings() {
    return Arrays.asList(lexer.samples);
  }

  /** Whether it is a character that nothing matches. */
  boolean isStray(int piece) {
    return piece < count() && !lexer.isPiece(kinds.charAt(piece));
  }

  ParseException strayError(int piece) {
    return new ParseException(
        source,
        source.lineAndColumn(start(piece)),
        start(piece),
        end(piece, piece + 1),
        Objects.requireNonNullElse(
            brokenOff(piece), Messages.unexpected(Excerpt.found(text, start(piece)))),
        List.of(),
        null);
  }

  /** Says what begins at a stray character and where that breaks off, if anything does. */
  private @Nullable String brokenOff(int piece) {
    int row = 0;
    int p = start(piece);
    for (int next;
        p < text.length()
            && (next = lexer.rows[row + lexer.column(text.codePointAt(p))]) != LexerTable.DEAD;
        row = next) {
      p = text.offsetByCodePoints(p, 1);
    }
    int kind = row == 0 ? LexerTable.NONE : nearestKind(row);
    boolean cutOff = p == text.length() || text.charAt(p) == '\n' || text.charAt(p) == '\r';
    // One character, such as a slash, does not show that a comment was meant.
    boolean opened =
        kind == LexerTable.SKIPPED
            ? cutOff && p - start(piece) > 1
            : kind >= 0 && !lexer.labels[kind].startsWith("'");
    if (!opened) {
      return null;
    }
    String what =
        (kind == LexerTable.SKIPPED ? "a comment or other skipped text" : lexer.labels[kind])
            + " begins here, but ";
    return what
        + (cutOff ? "is not complete before " : "cannot go on with ")
        + Excerpt.found(text, p)
        + " at "
        + source.place(p, new StringBuilder());
  }

  private int nearestKind(int from) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(from));
    Set<Integer> seen = new HashSet<>(List.of(from, LexerTable.DEAD));
    while (!pending.isEmpty()) {
      int row = pending.remove();
      if (lexer.rows[row] >= LexerTable.SKIPPED) {
        return lexer.rows[row];
      }
      for (int column = 1; column < lexer.rowWidth; column++) {
        if (seen.add(lexer.rows[row + column])) {
          pending.add(lexer.rows[row + column]);
        }
      }
    }
    return LexerTable.NONE;
  }

  @Override
  boolean isWhole() {
    return limit == null;
  }
}
