package dev.phipeg.processor.source;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import java.util.List;
import java.util.Optional;

/**
 * A fault, and the spot in Java source where it is shown.
 *
 * @param place the part of an expression that is at fault, if it lies in one
 */
public record Message(
    Code code, Anchor anchor, Optional<Place> place, String headline, List<String> details) {

  public Message {
    details = List.copyOf(details);
  }

  public static Message of(Code code, Anchor anchor, String headline, String... details) {
    return new Message(code, anchor, Optional.empty(), headline, List.of(details));
  }

  public static Message of(Problem problem, Anchor anchor) {
    return new Message(
        problem.code(),
        anchor,
        Optional.of(problem.place()),
        problem.headline(),
        problem.details());
  }
}
