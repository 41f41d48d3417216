package dev.phipeg.processor.reference;

/**
 * A place in a text.
 *
 * @param at where the next terminal would begin
 * @param solid where the last character ends that was matched and not skipped
 */
record Position(int at, int solid) {
  static Position of(int at) {
    return new Position(at, at);
  }

  /** Where a match from an earlier place up to here ends, without skipped text. */
  int endSince(Position start) {
    return Math.max(start.at, solid);
  }
}
