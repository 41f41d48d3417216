package dev.phipeg.processor.emit;

/**
 * A Java condition together with its negation, each in its plainest form.
 *
 * @param hasOr whether it needs parentheses beside {@code &&}
 */
record Condition(String code, String negation, boolean hasOr, boolean negationHasOr) {
  static final Condition TRUE = of("true", "false");

  static Condition of(String code, String negation) {
    return new Condition(code, negation, false, false);
  }

  /** A method call. */
  static Condition of(String call) {
    return of(call, "!" + call);
  }

  boolean isTrue() {
    return code.equals("true");
  }

  boolean isFalse() {
    return code.equals("false");
  }

  Condition not() {
    return new Condition(
        /* code= */ negation,
        /* negation= */ code,
        /* hasOr= */ negationHasOr,
        /* negationHasOr= */ hasOr);
  }

  Condition and(Condition other) {
    if (isTrue() || other.isFalse()) {
      return other;
    } else if (other.isTrue() || isFalse()) {
      return this;
    }
    return new Condition(
        tight() + " && " + other.tight(),
        not().loose() + " || " + other.not().loose(),
        false,
        true);
  }

  Condition or(Condition other) {
    return not().and(other.not()).not();
  }

  private String tight() {
    return hasOr ? "(" + code + ")" : code;
  }

  /** Parentheses that only the reader needs. */
  private String loose() {
    return negationHasOr && !hasOr ? "(" + code + ")" : code;
  }
}
