package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stands in for a rule at an error, so that the parser's {@code recover} methods can go on. It
 * changes nothing in {@code parse}, {@code matches} or the proofs.
 *
 * <pre>
 * &#64;Recover(of = "Stmt", value = "(![;}] .)* ';'?")
 * record Broken(Span span) implements Stmt {}
 * </pre>
 *
 * <p>It sits on a record or a static method whose value fits the rule; for a rule of type {@code
 * void}, {@code Node} or {@code List<Node>}, on an abstract method of that type, which gives a
 * leaf. Each parameter or component is a {@code Span} or a {@code String}, for the text that is
 * given up, or a {@code ParseException}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Recover {
  /**
   * The rule to stand in for.
   *
   * @return the name of a {@link Rule} of this grammar
   */
  String of();

  /**
   * What to pass over from the place of the error on. It is read as an {@linkplain Ordered ordered}
   * rule, and adds no terminal or keyword.
   *
   * @return an expression in the notation of {@link Rule}
   */
  String value();
}
