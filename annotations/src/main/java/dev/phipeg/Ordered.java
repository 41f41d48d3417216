package dev.phipeg;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a rule the meaning of a plain PEG: {@code e1 / e2} takes the first alternative that
 * matches, and {@code e?}, {@code e*} and the other repetitions take all they can. A choice written
 * with {@code |} stays checked.
 *
 * <p>It can refuse texts that the same rule accepts without it. To settle an ambiguity and keep
 * them, use {@link Preferred}.
 *
 * <p>On the grammar's type, it applies to all of the grammar's rules. It is not passed on to the
 * rules that a rule calls.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Ordered {}
