package dev.phipeg.cli.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * The comments of a rule, as lines without their markers.
 *
 * @param inside for each alternative of the source, those in it and after it
 */
public record Comments(List<String> above, List<List<String>> inside) {
  public static final Comments NONE = new Comments(List.of(), List.of());

  public static Comments of(String line) {
    return new Comments(List.of(line), List.of());
  }

  public List<String> all() {
    return Stream.concat(above.stream(), inside.stream().flatMap(List::stream)).toList();
  }
}
