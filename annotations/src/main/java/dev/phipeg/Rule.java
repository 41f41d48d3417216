package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a checked rule, which other rules call by its Java name.
 *
 * <p>A checked rule means what it would in a standard's BNF: the order of alternatives does not
 * matter, and a repetition may stop after any count. A grammar in which some text could be read in
 * two ways does not compile. {@link Grammar#skip} is passed over after each terminal.
 *
 * <table>
 *   <caption>The notation. In a Java string, each backslash is written twice.</caption>
 *   <tr><th>Form<th>Meaning
 *   <tr><td>{@code 'text'} {@code "text"} {@code 'text'i}<td>a literal; {@code i} ignores case
 *   <tr><td>{@code [a-z]} {@code [^a-z]} {@code [\p{L}_]} {@code .}<td>one code point
 *   <tr><td><code>\n \r \t \\ \' \" \[ \] \- \^ \101 &#92;u00e9 \x{1F600}</code><td>escapes
 *   <tr><td>{@code \d} {@code \s} {@code \w} {@code \p{IsGreek}}<td>as in {@code java.util.regex}
 *   <tr><td>{@code name}<td>a call of that rule
 *   <tr><td><code>name&#64;3</code><td>a call that takes only the operators of level 3 and higher
 *   <tr><td>{@code e?} {@code e*} {@code e+} {@code e{n}} {@code e{n,}} {@code e{n,m}}<td>repetition
 *   <tr><td>{@code e % s}, {@code e %+ s}<td>zero or more, one or more {@code e} separated by {@code s}
 *   <tr><td>{@code &e} {@code !e}<td>lookahead
 *   <tr><td>{@code label:e}<td>names {@code e} for a parameter, component or accessor
 *   <tr><td>{@code a - b}<td>the matches of {@code a} whose text {@code b} does not match whole
 *   <tr><td>{@code e1 e2}, {@code (e)}<td>sequence, grouping
 *   <tr><td>{@code e1 | e2}<td>a choice that is always checked
 *   <tr><td>{@code e1 / e2}<td>a choice; first match wins in a {@link Token} or under {@link Ordered}
 *   <tr><td>{@code # ...}<td>a comment, to the end of the line
 * </table>
 *
 * <table>
 *   <caption>The rule's value</caption>
 *   <tr><th>Annotated member<th>Value
 *   <tr><td>{@code void} method<td>none
 *   <tr><td>abstract method<td>the whole expression, bound to the return type
 *   <tr><td>static method<td>what it returns; its parameters are bound
 *   <tr><td>record<td>a new instance; its components are bound
 *   <tr><td>interface with accessors<td>a generated implementation; its accessors are bound
 *   <tr><td>interface with none<td>the whole expression, bound to that type
 *   <tr><td>enum constant<td>the constant; the enum is a checked choice of its constants
 * </table>
 *
 * <p>A sealed interface needs no annotation to be called: it is then the choice of its permitted
 * types, without those that are operators or recoveries.
 *
 * <p>A parameter, component or accessor is bound to the label of its name, or else to whatever no
 * other label covers. It gets the values of the rules called there, or else the matched text as a
 * {@code String}, {@code char}, {@code int}, {@code long}, {@code double}, {@code BigInteger},
 * {@code BigDecimal}, {@code boolean}, {@code Span} or {@code Node}; use {@code Optional} or {@code
 * List} where there may be none or many. Methods and constructors must be free of side effects,
 * since they may run on a match that is later given up.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Rule {
  /**
   * What the rule matches.
   *
   * @return an expression in the notation above
   */
  String value();

  /**
   * What error messages call the rule where it fails at its start, as in "expected a statement".
   *
   * @return the name; by default they list what the rule can start with
   */
  String name() default "";
}
