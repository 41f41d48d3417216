package dev.phipeg.processor.grammar;

/**
 * What a bound expression gives to its slot. All but {@link #TEXT} stand right around a call, or
 * around another of them.
 */
public enum Yield {
  /** The stretch of text that it matched, to be converted. */
  TEXT,
  /** The value of the rule that it calls. */
  VALUE,
  /** The contents of the {@code List} or {@code Optional} that the rule it calls has as a value. */
  CONTENTS
}
