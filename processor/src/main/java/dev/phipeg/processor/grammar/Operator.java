package dev.phipeg.processor.grammar;

/**
 * An operator of a rule.
 *
 * @param name unique among the rules and operators of its grammar
 * @param level a higher one binds tighter
 */
public record Operator(String name, Expr expr, Fixity fixity, int level) {
  /** Where an operator stands, and how an infix one groups. */
  public enum Fixity {
    PREFIX,
    POSTFIX,
    INFIX_LEFT,
    INFIX_RIGHT,
    INFIX_NONE;

    public boolean isInfix() {
      return this != PREFIX && this != POSTFIX;
    }
  }
}
