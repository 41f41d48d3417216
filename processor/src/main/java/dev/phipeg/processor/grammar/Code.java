package dev.phipeg.processor.grammar;

import java.util.Locale;

/**
 * The kinds of compile-time message: first the errors, and from {@link #UNREACHABLE} on the
 * warnings.
 */
public enum Code {
  SYNTAX,
  UNDEFINED_RULE,
  DUPLICATE_RULE,
  LEFT_RECURSION,
  EMPTY_LOOP,
  UNPRODUCTIVE,
  AMBIGUOUS,
  UNDECIDED,
  LOOKAHEAD,
  BINDING,
  DECLARATION,
  STALE,
  LIMIT,
  UNREACHABLE,
  UNUSED_RULE,
  SKIP,
  NOTATION,
  CONVERSION;

  public boolean isError() {
    return compareTo(UNREACHABLE) < 0;
  }

  /** The name that messages start with and {@code @SuppressWarnings} takes. */
  public String tag() {
    return "phipeg:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
