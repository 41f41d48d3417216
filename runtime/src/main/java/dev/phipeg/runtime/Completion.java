package dev.phipeg.runtime;

import java.util.List;

/**
 * What can be typed at the end of a text. Both lists are sorted, and empty if the text has an
 * earlier error.
 *
 * @param start where the last word begins if the text ends in a letter, a digit or {@code _}, and
 *     else the length of the text
 * @param literals those, without quotes, that can stand at {@code start} and begin with what is
 *     typed there
 * @param names the tokens and the named rules that can stand at {@code start}
 */
public record Completion(int start, List<String> literals, List<String> names) {
  /**
   * Makes a completion.
   *
   * @param start where the proposals would begin
   * @param literals the literals, which are copied
   * @param names the names, which are copied
   */
  public Completion {
    literals = List.copyOf(literals);
    names = List.copyOf(names);
  }
}
