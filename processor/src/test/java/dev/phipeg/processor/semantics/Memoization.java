package dev.phipeg.processor.semantics;

/** The two ways in which a generated parser runs. */
enum Memoization {
  /** Without memo tables, until its fuel is used up or an action throws. */
  ON_DEMAND,
  /** With them from the start. */
  ALWAYS
}
