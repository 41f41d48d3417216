package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds an operator that stands before its operand. The operand is the last parameter of the
 * annotated static method, or component of the annotated record; any others are bound to the
 * operator's expression.
 *
 * <p>It may begin any operand, as in {@code 2 ^ -1}, and takes all that binds tighter than itself.
 *
 * <pre>
 * &#64;Prefix(of = "expr", level = 3, value = "'-'")
 * static double negate(double a) { return -a; }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Prefix {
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
}
