package dev.phipeg.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the generated parser of a lexer grammar extends. Its {@link #text} has a character for each
 * piece, which is the kind of that piece, and its positions count pieces. Like {@link Parser}, it
 * is not meant for code written by hand.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // The grammar proves what type a value has.
public abstract class PieceParser extends Parser {
  private final Pieces pieces;

  // Copies from the pieces, since every step of a rule needs them.
  private final char[] kinds;
  private final int count;
  private final long[] bounds;

  private @Nullable Parser tokens;

  /** The farthest place of an empty node. A node that ends past it has none to move. */
  private int lastEmpty = -1;

  /** For a text without a name. */
  protected PieceParser(LexerTable lexer, CharSequence text) {
    this(lexer, new Source("", text.toString()));
  }

  /** For a text with a name. */
  protected PieceParser(LexerTable lexer, Source source) {
    this(Cutter.cut(lexer, source));
  }

  private PieceParser(Pieces pieces) {
    super(pieces.kinds, pieces.source);
    this.pieces = pieces;
    this.kinds = pieces.kindArray;
    this.count = pieces.count();
    this.bounds = pieces.bounds;
  }

  @Override
  final Symbols symbols() {
    return pieces;
  }

  @Override
  final void begin(boolean carefully) {
    pieces.checkWhole();
    super.begin(carefully);
    tokens = null;
  }

  @Override
  final int placeOf(int index) {
    return ~index;
  }

  /**
   * The value of a piece as the token that is the start rule of this index in the parser of
   * characters.
   */
  protected final <T> T tokenValue(int token, int piece) {
    Parser inner = tokens;
    if (inner == null) {
      inner = Objects.requireNonNull(pieces.lexer.tokens).apply(pieces.text);
      inner.begin(isCareful());
      tokens = inner;
    }
    inner.tokenSearcher().aim(pieces.start(piece), pieces.end(piece, piece + 1));
    inner.at = pieces.start(piece);
    try {
      return cast(inner.build(token));
    } finally {
      at = placeOf(inner.at);
      maxDepth = Math.max(maxDepth, inner.maxDepth);
    }
  }

  @Override
  protected final Span span(int start, int stop) {
    return new Span(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final int peek(int p) {
    return p < count ? kinds[p] : END;
  }

  @Override
  protected final Node tree(String rule, int start, int stop, @Nullable Object children) {
    end = stop;
    return nodeOf(rule, start, stop, children);
  }

  @Override
  final Node nodeOf(String rule, int start, int stop, @Nullable Object children) {
    if (stop <= start || stop <= lastEmpty) {
      return nodeNearEmpty(rule, start, stop, children);
    }
    int from = (int) (bounds[start] >> 32);
    int to = (int) bounds[stop - 1];
    return new Node(rule, characters, from, to, children);
  }

  private Node nodeNearEmpty(String rule, int start, int stop, @Nullable Object children) {
    lastEmpty = Math.max(lastEmpty, stop);
    int from = start < count ? (int) (bounds[start] >> 32) : characters.length();
    return Node.of(rule, characters, from, stop > start ? (int) bounds[stop - 1] : from, children);
  }

  @Override
  protected final String string(int start, int stop) {
    return super.string(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final char toChar(int start, int stop) {
    return super.toChar(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final int toInt(int start, int stop) {
    return super.toInt(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final long toLong(int start, int stop) {
    return super.toLong(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final double toDouble(int start, int stop) {
    return super.toDouble(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final BigInteger toBigInteger(int start, int stop) {
    return super.toBigInteger(pieces.start(start), pieces.end(start, stop));
  }

  @Override
  protected final BigDecimal toBigDecimal(int start, int stop) {
    return super.toBigDecimal(pieces.start(start), pieces.end(start, stop));
  }
}
