package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Rule;
import java.util.Optional;

/**
 * A named term. A rule gives one or more of them.
 *
 * @param name unique in its grammar; nothing is to be read from its form
 * @param binding the name of the rule or operator whose binding its captures refer to
 * @param rule the rule that it comes from; none for a skip
 */
public record Production(
    String name, Role role, Copy copy, Term body, String binding, Optional<Rule> rule) {
  public Production(String name, Role role, Term body, String binding, Optional<Rule> rule) {
    this(name, role, Copy.ORIGINAL, body, binding, rule);
  }

  /** Why a rule is lowered once more. */
  public enum Copy {
    ORIGINAL,
    /** For the calls from inside a token, where nothing is skipped. */
    IN_TOKEN,
    /** For the calls from a rule with a {@code @Skip}, whose skip holds in it. */
    IN_SKIP,
    /** For the calls that take only its operators from some level on. */
    FROM_LEVEL,
    /** For some of its callers, so that they get guards of their own. */
    BY_CALLER
  }

  /** What a production is for. */
  public enum Role {
    /** A whole text, but for its end: skip, then a start rule. */
    START,
    /** As many pieces of ignorable text as there are. */
    SKIP,
    /** A rule's own expression. */
    RULE,
    /** The own expression of a rule with operators. */
    OPERAND,
    /** A rule with operators, as a flat row: an operand, then operators with their operands. */
    CHAIN,
    /** An operand of a chain with the prefix operators before it. */
    PREFIXED,
    /** The expression of an operator that binds values. */
    OPERATOR,
    /** What a recovery of its rule passes over. No production calls it. */
    RECOVERY,
    /** A piece of another production that the optimizer has given a name. */
    PART;

    /** Whether the production is the expression that is written on a rule. */
    public boolean isWrittenRule() {
      return this == RULE || this == OPERAND;
    }
  }

  /** Whether it is one terminal to its callers. */
  public boolean isToken() {
    return rule.isPresent()
        && rule.get().isToken()
        && (name.equals(rule.get().name()) || (copy == Copy.BY_CALLER && role == Role.RULE));
  }

  /** The name under which its author knows it. */
  public String writtenName() {
    return role == Role.SKIP ? "skip" : binding;
  }

  public Production withBody(Term newBody) {
    return new Production(name, role, copy, newBody, binding, rule);
  }

  public Production named(String other) {
    return new Production(other, role, copy, body, binding, rule);
  }

  public Production as(Copy other) {
    return new Production(name, role, other, body, binding, rule);
  }
}
