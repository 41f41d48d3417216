package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a rule be ambiguous: of two parses that part at one of its decisions, the one that took the
 * earlier alternative, or "once more", wins. Unlike {@link Ordered}, it never changes which texts
 * are accepted.
 *
 * <pre>
 * &#64;Preferred
 * &#64;Rule("'if' Cond then:Stmt ('else' otherwise:Stmt)?")
 * record If(Cond cond, Stmt then, Optional&lt;Stmt&gt; otherwise) implements Stmt {}
 * </pre>
 *
 * <p>It covers {@code /}, {@code |}, every repetition and the rule's operators, and is not passed
 * on to the rules that the rule calls. On the grammar's type, it applies to each {@link Rule} that
 * is not ordered. An enum prefers its constants as they are declared, and a sealed interface
 * without an expression its types by name.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Preferred {}
