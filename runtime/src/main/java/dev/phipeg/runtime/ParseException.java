package dev.phipeg.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault in a parsed text, with its place. The message is fit to show to whoever wrote the text:
 *
 * <pre>
 * list.json:1:7: expected ',' or ']' but found '3'
 *     [1, 2 3]
 *           ^
 * </pre>
 */
public final class ParseException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final int USUAL_LENGTH = 256;

  /** The index in the text. */
  private final int offset;

  /** The line, from 1. */
  private final int line;

  /** The column, from 1. */
  private final int column;

  /** What could have stood at the place. */
  private final String[] expected;

  /** What is wrong. It is null in an exception that version 0.1 has serialized. */
  private final @Nullable String reason;

  /** What stands at the place; null likewise. */
  private final @Nullable String found;

  /**
   * Reports a fault that your own checks found, in the same form as a syntax error.
   *
   * @param source the parsed text
   * @param offset the index of the fault, such as the start of a {@link Span}
   * @param problem what is wrong; the message adds the name, the place and an excerpt
   * @throws IndexOutOfBoundsException if the offset is not from 0 to the length of the text
   */
  public ParseException(Source source, int offset, String problem) {
    super(message(source, source.lineAndColumn(offset), offset, problem).toString());
    this.offset = offset;
    this.line = source.line(offset);
    this.column = source.column(offset);
    this.expected = new String[0];
    this.reason = problem;
    this.found = wordAt(source.text(), offset);
  }

  /** A parser's own failure, at which a word is found. */
  ParseException(
      Source source, int offset, String problem, List<String> expected, @Nullable Throwable cause) {
    this(source, source.lineAndColumn(offset), offset, -1, problem, expected, cause);
  }

  /**
   * A parser's own failure. It adds advice where the text seems to have been decoded wrongly.
   *
   * @param place the line and column of the offset
   * @param pieceEnd where what is found ends, or -1 if that is a word
   */
  ParseException(
      Source source,
      long place,
      int offset,
      int pieceEnd,
      String problem,
      List<String> expected,
      @Nullable Throwable cause) {
    super(
        message(source, place, offset, problem).append(advice(source.text(), offset)).toString(),
        cause);
    this.offset = offset;
    this.line = (int) (place >> 32);
    this.column = (int) place;
    this.expected = expected.toArray(new String[0]);
    this.reason = problem;
    this.found =
        pieceEnd < 0 ? wordAt(source.text(), offset) : source.text().substring(offset, pieceEnd);
  }

  private static String wordAt(String text, int offset) {
    int end = Excerpt.wordEnd(text, offset);
    return text.substring(
        offset, end == offset && end < text.length() ? text.offsetByCodePoints(end, 1) : end);
  }

  private static StringBuilder message(Source source, long place, int offset, String problem) {
    StringBuilder message = new StringBuilder(USUAL_LENGTH);
    if (!source.name().isEmpty()) {
      message.append(source.name()).append(':');
    }
    Source.spell(place, message).append(": ").append(problem).append('\n');
    return Excerpt.withCaret(message, source.text(), offset);
  }

  private static String advice(String text, int offset) {
    String advice =
        offset == 0 && !text.isEmpty() && text.charAt(0) == Source.BYTE_ORDER_MARK
            ? "the text starts with a byte-order mark: Source.read and Source.of drop one"
            : Decoder.adviceOnZeros(text);
    return advice.isEmpty() ? "" : "\nnote: " + advice;
  }

  /** {@return the index of the fault in the text} */
  public int offset() {
    return offset;
  }

  /** {@return the line of the fault, from 1; LF, CRLF and CR each end a line} */
  public int line() {
    return line;
  }

  /** {@return the column of the fault, from 1, counted in code points} */
  public int column() {
    return column;
  }

  /**
   * Lists what could have stood at the place: literals in quotes, and tokens and named rules by
   * name.
   *
   * @return a sorted, unmodifiable list; empty if the fault is not one of syntax
   */
  public List<String> expected() {
    return List.of(expected);
  }

  /** {@return what is wrong: the message without its place and excerpt} */
  public String reason() {
    return reason != null ? reason : String.valueOf(getMessage());
  }

  /** {@return the word, piece or character at the place; empty at the end of the text} */
  public String found() {
    return found != null ? found : "";
  }
}
