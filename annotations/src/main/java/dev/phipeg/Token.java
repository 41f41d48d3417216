package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a token: an {@linkplain Ordered ordered} rule with no skipping inside. Its callers treat
 * it as one terminal, and error messages show it as one item.
 *
 * <pre>
 * &#64;Token(value = "'-'? [0-9]+", name = "a number")
 * long number();
 * </pre>
 *
 * <p>In a {@linkplain Grammar#lexer lexer grammar} it matches the longest text of its expression,
 * unless it has {@link Ordered}, as one that nests must.
 *
 * <p>The notation, and the ways to give a value, are those of {@link Rule}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Token {
  /**
   * What the token matches.
   *
   * @return an expression in the notation of {@link Rule}
   */
  String value();

  /**
   * What error messages call the token.
   *
   * @return the name; by default the Java name
   */
  String name() default "";
}
