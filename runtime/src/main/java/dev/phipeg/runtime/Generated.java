package dev.phipeg.runtime;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a parser that Phipeg wrote, so that the processor can tell whether it is still current. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Generated {
  /**
   * Identifies the grammar and bindings from which the parser was made.
   *
   * @return their fingerprint, which does not depend on Phipeg's version
   */
  String value();
}
