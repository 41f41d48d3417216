package dev.phipeg.cli.bnf;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.runtime.Span;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A pattern as it stands in a file, with the places of the names in it. */
record Phrase(Pattern pattern, List<Span> names, Span span) {
  static Phrase of(Pattern pattern, Span span) {
    return new Phrase(pattern, List.of(), span);
  }

  static Phrase call(String name, Span span) {
    return new Phrase(Patterns.call(name), List.of(span), span);
  }

  static Phrase join(Function<List<Pattern>, Pattern> joint, List<Phrase> parts, Span span) {
    return new Phrase(
        joint.apply(parts.stream().map(Phrase::pattern).toList()),
        parts.stream().flatMap(part -> part.names.stream()).toList(),
        span);
  }

  Phrase map(UnaryOperator<Pattern> change, Span wider) {
    return new Phrase(change.apply(pattern), names, wider);
  }
}
