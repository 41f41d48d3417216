package dev.phipeg.processor.core;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Yield;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression in which nothing is implied. Analyses key on the identity of terms, so one object
 * stands for one occurrence; {@link Terms#same} compares shapes.
 */
public sealed interface Term {
  /** Where it was written, or the nearest thing to it that was. */
  Place place();

  /** One or more characters, none of them half a surrogate pair. */
  record Text(String text, Place place) implements Term {}

  /** One character, which errors call {@code label}. */
  record Chars(CharSet set, String label, Place place) implements Term {}

  /** One terminal made of parts: a keyword, or a literal that ignores case. */
  record Word(Term body, String label, Place place) implements Term {}

  /** A call of a production. */
  record Call(String name, Place place) implements Term {}

  /** With no items, it matches the empty text. */
  record Seq(List<Term> items, Place place) implements Term {}

  /** Ford's choice if {@code ordered}, else a context-free one. */
  record Choice(List<Term> alternatives, boolean ordered, Place place) implements Term {}

  /** Ford's repetition if {@code ordered}, else one that may stop after any allowed count. */
  record Repeat(Term body, int min, int max, boolean ordered, Place place) implements Term {
    public boolean isUnbounded() {
      return max == Expr.UNBOUNDED;
    }
  }

  /** A predicate. */
  record Look(Term body, boolean positive, Place place) implements Term {}

  /** A predicate that holds where the DFA accepts the rest of the text. Only plans have these. */
  record Guard(Dfa dfa, Place place) implements Term {}

  /** Gives each match of the body to a slot of the production's binding. */
  record Capture(Term body, int slot, Yield yields, Place place) implements Term {}

  /** Adds the match to the row of operands and operators that a chain puts in order at its end. */
  record Push(Term body, int operator, Place place) implements Term {
    /** In place of an index into the rule's operators. */
    public static final int OPERAND = -1;
  }

  /**
   * Keeps operators that do not associate apart. A chain has a bit for each such level, set while
   * one of them waits for a looser operator to end it. This matches nothing, fails if a bit of
   * {@code sets} is set already, and otherwise clears {@code clears} and sets {@code sets}.
   */
  record Level(int sets, int clears, Place place) implements Term {}

  /**
   * A match that may be given up after it has run actions. Where that must not happen, it is only
   * begun if {@code probe} matches, which is the same without values. Only the optimizer adds
   * these.
   */
  record Attempt(Term body, Term probe, Place place) implements Term {}

  /** The terms right inside this one. */
  default List<Term> children() {
    if (this instanceof Seq t) {
      return t.items();
    } else if (this instanceof Choice t) {
      return t.alternatives();
    } else if (this instanceof Repeat t) {
      return List.of(t.body());
    } else if (this instanceof Look t) {
      return List.of(t.body());
    }
    Term wrapped = wrapped();
    return wrapped == null ? List.of() : List.of(wrapped);
  }

  /** The body of a term that matches just what its body matches. */
  default @Nullable Term wrapped() {
    if (this instanceof Capture t) {
      return t.body();
    } else if (this instanceof Word t) {
      return t.body();
    } else if (this instanceof Push t) {
      return t.body();
    }
    return this instanceof Attempt t ? t.body() : null;
  }

  /** This term without the wrappers that change no match. */
  default Term bare() {
    Term wrapped = wrapped();
    return wrapped == null ? this : wrapped.bare();
  }

  /** This term with each child replaced. */
  default Term mapChildren(UnaryOperator<Term> change) {
    if (this instanceof Seq t) {
      return new Seq(t.items().stream().map(change).toList(), t.place());
    } else if (this instanceof Choice t) {
      return new Choice(t.alternatives().stream().map(change).toList(), t.ordered(), t.place());
    } else if (this instanceof Repeat t) {
      return new Repeat(change.apply(t.body()), t.min(), t.max(), t.ordered(), t.place());
    } else if (this instanceof Look t) {
      return new Look(change.apply(t.body()), t.positive(), t.place());
    } else if (this instanceof Capture t) {
      return new Capture(change.apply(t.body()), t.slot(), t.yields(), t.place());
    } else if (this instanceof Word t) {
      return new Word(change.apply(t.body()), t.label(), t.place());
    } else if (this instanceof Push t) {
      return new Push(change.apply(t.body()), t.operator(), t.place());
    } else if (this instanceof Attempt t) {
      return new Attempt(change.apply(t.body()), t.probe(), t.place());
    }
    return this;
  }

  /** Visits this term and all inside it, each before its children. */
  default void walk(Consumer<Term> visitor) {
    visitor.accept(this);
    for (Term child : children()) {
      child.walk(visitor);
    }
  }

  /** Whether this term or one inside it passes a test. Calls are not followed. */
  default boolean contains(Predicate<Term> test) {
    if (test.test(this)) {
      return true;
    }
    for (Term child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }
}
