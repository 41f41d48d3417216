package dev.phipeg.processor.grammar;

import java.util.List;

/**
 * A fault at a place in an expression.
 *
 * @param headline one line that says what is wrong
 * @param details lines to show under the expression; the last says what to do
 */
public record Problem(Code code, Place place, String headline, List<String> details) {
  public Problem {
    details = List.copyOf(details);
  }

  public static Problem of(Code code, Place place, String headline, String... details) {
    return new Problem(code, place, headline, List.of(details));
  }
}
