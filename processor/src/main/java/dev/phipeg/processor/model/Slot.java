package dev.phipeg.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.Optional;

/**
 * A parameter, component, accessor or result that matches are bound to.
 *
 * @param type the declared type
 * @param element {@code T}, if the type is {@code Optional<T>} or {@code List<T>} and the arity
 *     says so, else the type itself; never a wildcard. {@code OptionalInt} and its like count as
 *     {@code Optional<Integer>} and its like
 * @param conversion how text becomes an element, if the slot takes text
 * @param wholeMatch whether it takes the text of the whole match, an operator's operands included;
 *     no expression is then bound to it
 */
public record Slot(
    String name,
    TypeName type,
    TypeName element,
    Arity arity,
    Optional<Conversion> conversion,
    boolean wholeMatch) {

  /** How many elements a slot takes. */
  public enum Arity {
    /** Exactly one; or none, for a text slot that then has {@code ""} or {@code false}. */
    ONE,
    OPTIONAL,
    LIST
  }

  /** What matched text can become. */
  public enum Conversion {
    STRING,
    CHAR,
    INT,
    LONG,
    DOUBLE,
    BIG_INTEGER,
    BIG_DECIMAL,
    /** True, because there was a match. */
    MATCHED,
    SPAN,
    /** A {@code Node} without children, named after the slot. */
    LEAF,
    /** The {@code ParseException} for which the text is given up. Only a recovery has it. */
    ERROR
  }
}
