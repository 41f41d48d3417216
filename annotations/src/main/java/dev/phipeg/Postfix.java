package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds an operator that follows its operand. The operand is the first parameter of the annotated
 * static method, or component of the annotated record; any others are bound to the operator's
 * expression.
 *
 * <pre>
 * &#64;Postfix(of = "Expr", level = 9, value = "'[' index:Expr ']'")
 * record Element(Expr array, Expr index) implements Expr {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Postfix {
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
