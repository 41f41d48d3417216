package dev.phipeg.processor.reference;

/**
 * A place in a text.
 *
 * @param at where the next terminal would begin
 * @param solid where the last character ends that was matched and not skipped
 * @param lastTerminal where the last terminal ends, even if it is empty
 */
record Position(int at, int solid, int lastTerminal) {
  static Position of(int at) {
    return new Position(at, at, at);
  }

  /** The place after the text that is skipped behind a terminal. */
  Position skippedTo(int next) {
    return new Position(next, solid, at);
  }

  /** Gives back the text that was last skipped, if that happened since an earlier place. */
  Position unskippedSince(Position start) {
    return lastTerminal > start.at ? new Position(lastTerminal, solid, lastTerminal) : start;
  }

  /** Where a match from an earlier place up to here ends, without skipped text. */
  int endSince(Position start) {
    return Math.max(start.at, solid);
  }
}
