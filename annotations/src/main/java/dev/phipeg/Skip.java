package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says what a {@link Rule} skips, in place of {@link Grammar#skip}.
 *
 * <pre>
 * &#64;Skip("") &#64;Rule("'\"' (Text | Hole)* '\"'") record Template(List&lt;Part&gt; parts) {}
 * &#64;Skip("\\s") &#64;Rule("'${' Expr '}'") record Hole(Expr value) implements Part {}
 * </pre>
 *
 * <p>It is skipped between the terminals that the rule matches, never after the last: there the
 * caller's skip follows, as it follows a token. It holds also when a token calls the rule, and in
 * the rules of this grammar that the rule calls, unless they have their own. Called tokens skip
 * nothing. A {@linkplain Grammar#lexer lexer grammar} cannot have it.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Skip {
  /**
   * One piece of ignorable text. It is read as a token, and passed over as often as it matches.
   *
   * @return an expression in the notation of {@link Rule}, or the empty string to skip nothing
   */
  String value();
}
