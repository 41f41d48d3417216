package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an interface a grammar and sets its options. Its rules are the interface itself, if it has
 * {@link Rule} or {@link Token}, and its members that have them. The parser is generated beside it.
 *
 * <pre>
 * &#64;Grammar(start = "numbers", skip = "[ \\t]")
 * interface Row {
 *   &#64;Rule("number % ','") List&lt;Integer&gt; numbers();
 *   &#64;Token("[0-9]+") int number();
 * }
 *
 * List&lt;Integer&gt; row = RowParser.parse("1, 2, 3");
 * </pre>
 *
 * <p>An interface or record that has {@code @Rule} or {@code @Token} and stands outside any grammar
 * is a grammar with the default options.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Grammar {
  /**
   * The entry rules. Each gets its own methods, such as {@code parseExpr} and {@code matchesExpr};
   * {@code parse} and {@code matches} use the first.
   *
   * @return names of rules; by default the type's own rule
   */
  String[] start() default {};

  /**
   * One piece of ignorable text, such as a blank or a comment. It is read as a token, and passed
   * over as often as it matches: at the start, and after each terminal of a {@link Rule}.
   *
   * @return an expression in the notation of {@link Rule}; by default nothing is skipped
   */
  String skip() default "";

  /**
   * Demands that every checked decision be strong-LL(k), so that 1 means LL(1). It counts
   * terminals: literals, classes, {@code .} and tokens.
   *
   * @return k; by default 0, for which any proof will do
   */
  int lookahead() default 0;

  /**
   * Cuts the text into pieces without regard to the rules, as lex and ANTLR do. Each piece is the
   * longest text that {@link #skip} or a literal, class or token of some {@link Rule} matches; the
   * choices and loops of a token are then unordered, unless it is {@link Ordered}. Such a grammar
   * may call only tokens of other grammars, and only such a grammar may call its tokens.
   *
   * @return whether to cut the text first; by default the rules see characters
   */
  boolean lexer() default false;

  /**
   * Makes every checked decision {@link Preferred}, in called grammars too, and lets the parser
   * search where there is no proof. So no grammar is {@code ambiguous} or {@code undecided}. The
   * search has a budget that grows with the text, and a text that needs more gets a {@code
   * ParseException}. It cannot be combined with {@link #lookahead}.
   *
   * @return whether the parser may search; by default every decision must be proved
   */
  boolean backtrack() default false;

  /**
   * How deep a rule may nest inside itself. Deeper input gets a {@code ParseException}.
   *
   * @return the limit
   */
  int maxDepth() default 1000;

  /**
   * The simple name of the generated class.
   *
   * @return the name; by default the type's name followed by {@code Parser}
   */
  String name() default "";
}
