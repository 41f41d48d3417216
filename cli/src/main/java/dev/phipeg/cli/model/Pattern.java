package dev.phipeg.cli.model;

import dev.phipeg.processor.grammar.CharSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An expression of an imported grammar. Unlike the processor's, it has no place in a Java string,
 * so equal ones mean the same. Build it with {@link Patterns}.
 */
public sealed interface Pattern {
  /** The upper bound of a repetition that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of pattern. */
  interface Visitor<R> {
    R literal(Literal literal);

    R chars(Chars chars);

    R call(Call call);

    R sequence(Sequence sequence);

    R choice(Choice choice);

    R repeat(Repeat repeat);

    R not(Not not);

    R difference(Difference difference);
  }

  /** For the passes that look into few kinds. */
  interface PartialVisitor<R> extends Visitor<R> {
    R other(Pattern pattern);

    @Override
    default R literal(Literal literal) {
      return other(literal);
    }

    @Override
    default R chars(Chars chars) {
      return other(chars);
    }

    @Override
    default R call(Call call) {
      return other(call);
    }

    @Override
    default R sequence(Sequence sequence) {
      return other(sequence);
    }

    @Override
    default R choice(Choice choice) {
      return other(choice);
    }

    @Override
    default R repeat(Repeat repeat) {
      return other(repeat);
    }

    @Override
    default R not(Not not) {
      return other(not);
    }

    @Override
    default R difference(Difference difference) {
      return other(difference);
    }
  }

  /** A text that is not empty; {@code ignoreCase} has Phipeg's meaning. */
  record Literal(String text, boolean ignoreCase) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** One character, with its notation if that names Unicode properties. */
  record Chars(CharSet set, Optional<String> notation) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chars(this);
    }
  }

  /** A call, by the name that the source has for the rule. */
  record Call(String name) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** With no items, the empty text. */
  record Sequence(List<Pattern> children) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }

    @Override
    public Pattern map(UnaryOperator<Pattern> change) {
      return Patterns.sequence(children.stream().map(change).toList());
    }

    @Override
    public List<Pattern> items() {
      return children;
    }
  }

  /** With no alternatives, no text at all. */
  record Choice(List<Pattern> children) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    @Override
    public Pattern map(UnaryOperator<Pattern> change) {
      return Patterns.choice(children.stream().map(change).toList());
    }

    @Override
    public List<Pattern> alternatives() {
      return children;
    }
  }

  /** A repetition; a lazy one is ANTLR's non-greedy loop, and is gone before Java is written. */
  record Repeat(Pattern body, int min, int max, boolean lazy) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }

    @Override
    public List<Pattern> children() {
      return List.of(body);
    }

    @Override
    public Pattern map(UnaryOperator<Pattern> change) {
      return Patterns.repeat(change.apply(body), min, max, lazy);
    }

    /** What is left of it after one round. */
    public Pattern rest() {
      return Patterns.repeat(body, Math.max(min - 1, 0), max == UNBOUNDED ? max : max - 1, lazy);
    }
  }

  /** A predicate. Outside tokens, it is {@link Patterns#END} or stands right before a {@code .}. */
  record Not(Pattern body) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }

    @Override
    public List<Pattern> children() {
      return List.of(body);
    }

    @Override
    public Pattern map(UnaryOperator<Pattern> change) {
      return Patterns.not(change.apply(body));
    }
  }

  /** The texts of {@code kept} that are none of {@code removed}. */
  record Difference(Pattern kept, Pattern removed) implements Pattern {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.difference(this);
    }

    @Override
    public List<Pattern> children() {
      return List.of(kept, removed);
    }

    @Override
    public Pattern map(UnaryOperator<Pattern> change) {
      return Patterns.difference(change.apply(kept), change.apply(removed));
    }
  }

  default List<Pattern> children() {
    return List.of();
  }

  /** This pattern with each child replaced. */
  default Pattern map(UnaryOperator<Pattern> change) {
    return this;
  }

  /** This pattern as a sequence. */
  default List<Pattern> items() {
    return List.of(this);
  }

  /** This pattern as a choice. */
  default List<Pattern> alternatives() {
    return List.of(this);
  }

  /** This pattern and all inside it, each before its children. */
  default Stream<Pattern> parts() {
    return Stream.concat(Stream.of(this), children().stream().flatMap(Pattern::parts));
  }

  /** Replaces each part, after its children. */
  default Pattern rewrite(UnaryOperator<Pattern> change) {
    return change.apply(map(child -> child.rewrite(change)));
  }

  /** Replaces each call once: those that come in stay. */
  default Pattern replaceCalls(Function<Call, Pattern> change) {
    return this instanceof Call call
        ? change.apply(call)
        : map(child -> child.replaceCalls(change));
  }

  /** The names that it calls, in order. */
  default Set<String> calls() {
    Set<String> names = new LinkedHashSet<>();
    parts()
        .forEach(
            part -> {
              if (part instanceof Call call) {
                names.add(call.name());
              }
            });
    return names;
  }
}
