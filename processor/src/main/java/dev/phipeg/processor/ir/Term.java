package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Yield;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An expression in which nothing is implied. Analyses key on the identity of terms, so one object
 * stands for one occurrence; {@link Terms#same} compares shapes.
 */
public sealed interface Term {
  /** Where it was written, or the nearest thing to it that was. */
  Place place();

  <R> R accept(Visitor<R> visitor);

  /** A case for each kind of term, so that a forgotten one does not compile. */
  interface Visitor<R> {
    R text(Text text);

    R chars(Chars chars);

    R word(Word word);

    R call(Call call);

    R seq(Seq seq);

    R choice(Choice choice);

    R repeat(Repeat repeat);

    R look(Look look);

    R except(Except except);

    R guard(Guard guard);

    R capture(Capture capture);

    R push(Push push);

    R level(Level level);

    R attempt(Attempt attempt);
  }

  /** For passes that care only about what matches, and so look through wrappers. */
  interface MatchVisitor<R> extends Visitor<R> {
    @Override
    default R word(Word word) {
      return word.body().accept(this);
    }

    @Override
    default R capture(Capture capture) {
      return capture.body().accept(this);
    }

    @Override
    default R push(Push push) {
      return push.body().accept(this);
    }

    @Override
    default R attempt(Attempt attempt) {
      return attempt.body().accept(this);
    }
  }

  /** A term that matches just what its body matches. */
  sealed interface Wrapper extends Term {
    Term body();
  }

  /** One or more characters, none of them half a surrogate pair. */
  record Text(String text, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.text(this);
    }

    @Override
    public Term copy() {
      return new Text(text, place);
    }
  }

  /** One character, which errors call {@code label}. */
  record Chars(CharSet set, String label, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chars(this);
    }

    @Override
    public Term copy() {
      return new Chars(set, label, place);
    }
  }

  /** One terminal made of parts: a keyword, or a literal that ignores case. */
  record Word(Term body, String label, Place place) implements Wrapper {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.word(this);
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Word(change.apply(body), label, place);
    }
  }

  /** A call of a production. */
  record Call(String name, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public Term copy() {
      return new Call(name, place);
    }
  }

  /** With no items, it matches the empty text. */
  record Seq(List<Term> items, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.seq(this);
    }

    @Override
    public List<Term> children() {
      return items;
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Seq(items.stream().map(change).toList(), place);
    }
  }

  /** Two or more alternatives. */
  record Choice(List<Term> alternatives, Mode mode, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    public boolean ordered() {
      return mode == Mode.ORDERED;
    }

    @Override
    public List<Term> children() {
      return alternatives;
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Choice(alternatives.stream().map(change).toList(), mode, place);
    }
  }

  /** Unless it is ordered, it may stop after any allowed count. */
  record Repeat(Term body, int min, int max, Mode mode, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }

    public boolean ordered() {
      return mode == Mode.ORDERED;
    }

    public boolean isUnbounded() {
      return max == Expr.UNBOUNDED;
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Repeat(change.apply(body), min, max, mode, place);
    }
  }

  /** A predicate. */
  record Look(Term body, boolean positive, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.look(this);
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Look(change.apply(body), positive, place);
    }
  }

  /**
   * The matches of the body whose text, less what is skipped at its end, is no whole match of
   * {@code excluded}. That is regular, has no values, and sees no more than that text. It is no
   * child, since it consumes nothing and none of its decisions is ever made.
   */
  record Except(Term body, Term excluded, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.except(this);
    }

    @Override
    public Term copy() {
      return new Except(body.copy(), excluded.copy(), place);
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Except(change.apply(body), excluded, place);
    }
  }

  /** A predicate that holds where the DFA accepts the rest of the text. Only plans have these. */
  record Guard(Dfa dfa, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.guard(this);
    }

    @Override
    public Term copy() {
      return new Guard(dfa, place);
    }
  }

  /** Gives each match of the body to a slot of the production's binding. */
  record Capture(Term body, int slot, Yield yields, Place place) implements Wrapper {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.capture(this);
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Capture(change.apply(body), slot, yields, place);
    }
  }

  /** Adds the match to the row of operands and operators that a chain puts in order at its end. */
  record Push(Term body, int operator, Place place) implements Wrapper {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.push(this);
    }

    /** In place of an index into the rule's operators. */
    public static final int OPERAND = -1;

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Push(change.apply(body), operator, place);
    }
  }

  /**
   * Keeps operators that do not associate apart. A chain has a bit for each such level, set while
   * one of them waits for a looser operator to end it. This matches nothing, fails if a bit of
   * {@code sets} is set already, and otherwise clears {@code clears} and sets {@code sets}.
   */
  record Level(int sets, int clears, Place place) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.level(this);
    }

    @Override
    public Term copy() {
      return new Level(sets, clears, place);
    }
  }

  /**
   * A match that may be given up after it has run actions. Where that must not happen, it is only
   * begun if {@code probe} matches, which is the same without values. Only the optimizer adds
   * these.
   */
  record Attempt(Term body, Term probe, Place place) implements Wrapper {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.attempt(this);
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term mapChildren(UnaryOperator<Term> change) {
      return new Attempt(change.apply(body), probe, place);
    }
  }

  /** The terms right inside this one. */
  default List<Term> children() {
    return List.of();
  }

  /** The children that can begin where this term does. */
  default List<Term> leadingChildren(Predicate<Term> mayBeEmpty) {
    List<Term> children = children();
    for (int i = 0; this instanceof Seq && i < children.size(); i++) {
      if (!mayBeEmpty.test(children.get(i))) {
        return children.subList(0, i + 1);
      }
    }
    return children;
  }

  /** This term without the wrappers that change no match. */
  default Term bare() {
    return this instanceof Wrapper wrapper ? wrapper.body().bare() : this;
  }

  /** This term with each child replaced. */
  default Term mapChildren(UnaryOperator<Term> change) {
    return this;
  }

  /** The same term as another occurrence, which shares no object with this one. */
  default Term copy() {
    return mapChildren(Term::copy);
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

  /** This term with a change made to each term inside it, and then to itself. */
  default Term rewrite(UnaryOperator<Term> change) {
    return change.apply(mapChildren(child -> child.rewrite(change)));
  }
}
