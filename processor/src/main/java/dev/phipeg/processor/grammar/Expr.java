package dev.phipeg.processor.grammar;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An expression as it is written. Parentheses leave no node; they widen the place. */
public sealed interface Expr {
  /** The upper bound of a repetition that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  Place place();

  /** {@code 'text'} or {@code 'text'i}. */
  record Literal(String text, boolean ignoreCase, Place place) implements Expr {}

  /** {@code [a-z]} or {@code .}. */
  record CharClass(CharSet set, Place place) implements Expr {}

  /** A call. Within a {@link Grammar}, the name is the {@link Rule#name} of one of its rules. */
  record Ref(String name, Place place) implements Expr {}

  /** Any number of items but one. */
  record Sequence(List<Expr> items, Place place) implements Expr {}

  /** Two or more alternatives, joined by {@code |} if {@code bar}, else by {@code /}. */
  record Choice(List<Expr> alternatives, boolean bar, Place place) implements Expr {}

  /** {@code e?}, {@code e*}, {@code e+} or {@code e{min,max}}. */
  record Repeat(Expr body, int min, int max, Place place) implements Expr {}

  /** {@code item % separator}, or {@code %+} if {@code required}. */
  record Separated(Expr item, Expr separator, boolean required, Place place) implements Expr {}

  /** {@code &e} or {@code !e}. */
  record Lookahead(Expr body, boolean positive, Place place) implements Expr {}

  /** {@code label:e}. It changes no match, and binding puts {@link Bound} inside it. */
  record Labeled(String label, Expr body, Place place) implements Expr {}

  /** Not written, but inserted by binding: each match of the body goes to a slot of its rule. */
  record Bound(int slot, Yield yields, Expr body, Place place) implements Expr {}

  /** The expressions right inside this one, in the order in which they are written. */
  default List<Expr> children() {
    if (this instanceof Sequence e) {
      return e.items();
    } else if (this instanceof Choice e) {
      return e.alternatives();
    } else if (this instanceof Repeat e) {
      return List.of(e.body());
    } else if (this instanceof Separated e) {
      return List.of(e.item(), e.separator());
    } else if (this instanceof Lookahead e) {
      return List.of(e.body());
    } else if (this instanceof Labeled e) {
      return List.of(e.body());
    } else if (this instanceof Bound e) {
      return List.of(e.body());
    }
    return List.of();
  }

  /** This expression with each child replaced. */
  default Expr mapChildren(UnaryOperator<Expr> change) {
    if (this instanceof Sequence e) {
      return new Sequence(e.items().stream().map(change).toList(), e.place());
    } else if (this instanceof Choice e) {
      return new Choice(e.alternatives().stream().map(change).toList(), e.bar(), e.place());
    } else if (this instanceof Repeat e) {
      return new Repeat(change.apply(e.body()), e.min(), e.max(), e.place());
    } else if (this instanceof Separated e) {
      return new Separated(
          change.apply(e.item()), change.apply(e.separator()), e.required(), e.place());
    } else if (this instanceof Lookahead e) {
      return new Lookahead(change.apply(e.body()), e.positive(), e.place());
    } else if (this instanceof Labeled e) {
      return new Labeled(e.label(), change.apply(e.body()), e.place());
    } else if (this instanceof Bound e) {
      return new Bound(e.slot(), e.yields(), change.apply(e.body()), e.place());
    }
    return this;
  }

  /** Visits this expression and all inside it, each before its children. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr child : children()) {
      child.walk(visitor);
    }
  }
}
