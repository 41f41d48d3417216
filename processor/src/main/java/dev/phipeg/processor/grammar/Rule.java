package dev.phipeg.processor.grammar;

import java.util.List;
import java.util.stream.Stream;

/**
 * One rule.
 *
 * @param name unique in its grammar: the Java name of a member, {@code Enum.CONSTANT} for an enum
 *     constant, and a qualified name for a rule of another grammar
 * @param label what errors call it if it is a token
 * @param ordered whether its decisions are Ford's, as those of a token always are
 * @param valued whether it has a value
 * @param operators sorted by name; if there are any, {@code expr} is their operand
 * @param doc its Javadoc, or the empty string
 */
public record Rule(
    String name,
    Expr expr,
    Kind kind,
    String label,
    boolean ordered,
    boolean valued,
    List<Operator> operators,
    Options options,
    String doc) {

  /** The annotation that made the rule. */
  public enum Kind {
    RULE,
    TOKEN,
    /** A token with {@code @Identifier}. */
    IDENTIFIER
  }

  public Rule {
    operators = List.copyOf(operators);
  }

  public Site site() {
    return expr.place().site();
  }

  public boolean isToken() {
    return kind != Kind.RULE;
  }

  /** Its own expression, then those of its operators. */
  public List<Expr> expressions() {
    return Stream.concat(Stream.of(expr), operators.stream().map(Operator::expr)).toList();
  }
}
