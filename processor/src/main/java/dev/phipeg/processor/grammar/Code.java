package dev.phipeg.processor.grammar;

import java.util.Locale;

/** The kinds of compile-time message. */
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
  SKIP;

  public boolean isError() {
    return this != UNREACHABLE && this != UNUSED_RULE && this != SKIP;
  }

  /** The name that messages start with and {@code @SuppressWarnings} takes. */
  public String tag() {
    return "phipeg:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
