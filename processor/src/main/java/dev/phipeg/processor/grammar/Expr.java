package dev.phipeg.processor.grammar;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An expression as it is written. Parentheses leave no node; they widen the place. */
public sealed interface Expr {
  /** The upper bound of a repetition that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  Place place();

  <R> R accept(Visitor<R> visitor);

  /** A case for each form, so that a forgotten one does not compile. */
  interface Visitor<R> {
    R literal(Literal literal);

    R charClass(CharClass charClass);

    R ref(Ref ref);

    R sequence(Sequence sequence);

    R choice(Choice choice);

    R repeat(Repeat repeat);

    R separated(Separated separated);

    R lookahead(Lookahead lookahead);

    R except(Except except);

    R labeled(Labeled labeled);

    R bound(Bound bound);
  }

  /** {@code 'text'} or {@code 'text'i}. */
  record Literal(String text, boolean ignoreCase, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** {@code [a-z]} or {@code .}. */
  record CharClass(CharSet set, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.charClass(this);
    }
  }

  /**
   * A call. Within a {@link Grammar}, the name is the {@link Rule#name} of one of its rules.
   *
   * @param level for {@code name@level}, the lowest level of operators that the call takes
   */
  record Ref(String name, OptionalInt level, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ref(this);
    }

    public Ref(String name, Place place) {
      this(name, OptionalInt.empty(), place);
    }
  }

  /** Any number of items but one. */
  record Sequence(List<Expr> items, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }

    @Override
    public List<Expr> children() {
      return items;
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Sequence(items.stream().map(change).toList(), place);
    }
  }

  /** Two or more alternatives, joined by {@code |} if {@code bar}, else by {@code /}. */
  record Choice(List<Expr> alternatives, boolean bar, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    @Override
    public List<Expr> children() {
      return alternatives;
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Choice(alternatives.stream().map(change).toList(), bar, place);
    }
  }

  /** {@code e?}, {@code e*}, {@code e+} or {@code e{min,max}}. */
  record Repeat(Expr body, int min, int max, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }

    @Override
    public List<Expr> children() {
      return List.of(body);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Repeat(change.apply(body), min, max, place);
    }
  }

  /** {@code item % separator}, or {@code %+} if {@code required}. */
  record Separated(Expr item, Expr separator, boolean required, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.separated(this);
    }

    /** The same, written with repetitions. */
    public Expr expanded() {
      Expr more = new Repeat(new Sequence(List.of(separator, item), place), 0, UNBOUNDED, place);
      Expr some = new Sequence(List.of(item, more), place);
      return required ? some : new Repeat(some, 0, 1, place);
    }

    public Expr withItem(Expr other) {
      return new Separated(other, separator, required, place);
    }

    @Override
    public List<Expr> children() {
      return List.of(item, separator);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Separated(change.apply(item), change.apply(separator), required, place);
    }
  }

  /** {@code &e} or {@code !e}. */
  record Lookahead(Expr body, boolean positive, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lookahead(this);
    }

    @Override
    public List<Expr> children() {
      return List.of(body);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Lookahead(change.apply(body), positive, place);
    }
  }

  /** {@code body - excluded}. */
  record Except(Expr body, Expr excluded, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.except(this);
    }

    @Override
    public List<Expr> children() {
      return List.of(body, excluded);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Except(change.apply(body), change.apply(excluded), place);
    }
  }

  /** {@code label:e}. It changes no match, and binding puts {@link Bound} inside it. */
  record Labeled(String label, Expr body, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.labeled(this);
    }

    @Override
    public List<Expr> children() {
      return List.of(body);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Labeled(label, change.apply(body), place);
    }
  }

  /** Not written, but inserted by binding: each match of the body goes to a slot of its rule. */
  record Bound(int slot, Yield yields, Expr body, Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.bound(this);
    }

    @Override
    public List<Expr> children() {
      return List.of(body);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Bound(slot, yields, change.apply(body), place);
    }
  }

  /** The expressions right inside this one, in the order in which they are written. */
  default List<Expr> children() {
    return List.of();
  }

  /** This expression with each child replaced. */
  default Expr mapChildren(UnaryOperator<Expr> change) {
    return this;
  }

  /** Visits this expression and all inside it, each before its children. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr child : children()) {
      child.walk(visitor);
    }
  }

  /** This expression with a change made to each one inside it, and then to itself. */
  default Expr rewrite(UnaryOperator<Expr> change) {
    return change.apply(mapChildren(child -> child.rewrite(change)));
  }

  /** This expression without the labels and bindings right around it, which change no match. */
  default Expr bare() {
    return this instanceof Labeled || this instanceof Bound ? children().get(0).bare() : this;
  }
}
