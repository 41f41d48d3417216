package dev.phipeg;

/** How a chain of {@link Infix} operators of one level is grouped. */
public enum Assoc {
  /** {@code a - b - c} is {@code (a - b) - c}. */
  LEFT,
  /** {@code a ^ b ^ c} is {@code a ^ (b ^ c)}. */
  RIGHT,
  /** A chain such as {@code a < b < c} is a syntax error. */
  NONE
}
