package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds an operator that stands between two operands. They are the first and the last parameter of
 * the annotated static method, or component of the annotated record; any others are bound to the
 * operator's expression.
 *
 * <pre>
 * &#64;Rule("number | '(' expr ')'") double expr();
 *
 * &#64;Infix(of = "expr", level = 1, value = "'+'")
 * static double add(double a, double b) { return a + b; }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Infix {
  /**
   * The rule that gets the operator. Its own expression is the operand.
   *
   * @return the name of a rule
   */
  String of();

  /**
   * How tightly the operator binds.
   *
   * @return the level; a higher one binds tighter
   */
  int level();

  /**
   * What the operator looks like.
   *
   * @return any expression in the notation of {@link Rule}
   */
  String value();

  /**
   * How a chain of operators of this level is grouped.
   *
   * @return the associativity
   */
  Assoc assoc() default Assoc.LEFT;
}
