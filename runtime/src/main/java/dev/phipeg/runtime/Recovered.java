package dev.phipeg.runtime;

import java.util.List;
import java.util.Optional;

/**
 * What {@code recover} makes of a text.
 *
 * @param <T> the type of the start rule's value
 * @param value the value, in which each {@code @Recover} stands for what it has given up; empty if
 *     recovery had to stop, or if the rule has none
 * @param errors in the order of the text; empty just if {@code parse} would succeed
 */
public record Recovered<T>(Optional<T> value, List<ParseException> errors) {
  /**
   * Makes a result.
   *
   * @param value the value, if there is one
   * @param errors the errors, which are copied
   */
  public Recovered {
    errors = List.copyOf(errors);
  }
}
