package dev.phipeg.runtime;

/**
 * A place in the parsed text, as the indexes that {@link String#substring(int, int)} takes. {@link
 * Source} turns an index into a line and a column.
 *
 * @param start the index of the first character
 * @param end the index after the last character
 */
public record Span(int start, int end) {
  /**
   * Makes a span.
   *
   * @param start the index of the first character
   * @param end the index after the last character
   * @throws IllegalArgumentException unless {@code 0 <= start <= end}
   */
  public Span {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("a span cannot run from " + start + " to " + end);
    }
  }
}
