package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the grammar's one {@link Token} for names, which has the form {@code [first] [rest]*}.
 *
 * <p>Each literal in a {@link Rule} that has this form becomes a keyword: it matches only a whole
 * word, and the token does not match it.
 *
 * <pre>
 * &#64;Identifier
 * &#64;Token("[a-z_] [a-z0-9_]*")
 * String name();
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Identifier {}
