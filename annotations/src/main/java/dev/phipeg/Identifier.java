package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link Token} for names. It must be regular, and a grammar may have several.
 *
 * <p>Each literal in a {@link Rule} that the token matches whole, in some spelling, becomes a
 * keyword: it does not match where the token would go on, and the token does not match it.
 *
 * <pre>
 * &#64;Identifier(allow = {"record", "var"}, reserve = "goto")
 * &#64;Token("[a-z_] [a-z0-9_]*")
 * String name();
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Identifier {
  /**
   * The keywords that are names too, in all their spellings.
   *
   * @return keywords, or {@code "*"} for all; by default none
   */
  String[] allow() default {};

  /**
   * Words that are no names, though no rule uses them, and whatever {@link #allow} says.
   *
   * @return exact words; by default none
   */
  String[] reserve() default {};
}
