package dev.phipeg.processor.bind;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Yield;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How many values a slot gets from an expression, over all paths.
 *
 * @param some where it gets a value on some path
 * @param none the part to blame, if some path gives it no value
 * @param many the part to blame, if some path gives it several
 */
record Count(Optional<Place> some, Optional<Place> none, Optional<Place> many) {

  /**
   * Counts for one slot.
   *
   * @param hasDefault whether text bound inside an {@code e?} counts also where that is left out
   */
  static Count of(Expr expr, int slot, boolean hasDefault) {
    return expr.accept(new Counter(slot, hasDefault));
  }

  private static Count nothing(Expr expr) {
    return new Count(Optional.empty(), Optional.of(expr.place()), Optional.empty());
  }

  private static Optional<Place> first(List<Count> counts, Function<Count, Optional<Place>> part) {
    return counts.stream().flatMap(count -> part.apply(count).stream()).findFirst();
  }

  private record Counter(int slot, boolean hasDefault) implements Expr.Visitor<Count> {
    @Override
    public Count literal(Expr.Literal e) {
      return nothing(e);
    }

    @Override
    public Count charClass(Expr.CharClass e) {
      return nothing(e);
    }

    @Override
    public Count ref(Expr.Ref e) {
      return nothing(e);
    }

    @Override
    public Count lookahead(Expr.Lookahead e) {
      return nothing(e);
    }

    @Override
    public Count sequence(Expr.Sequence e) {
      return inTurn(e);
    }

    @Override
    public Count except(Expr.Except e) {
      return inTurn(e);
    }

    @Override
    public Count labeled(Expr.Labeled e) {
      return inTurn(e);
    }

    @Override
    public Count bound(Expr.Bound e) {
      return e.slot() == slot
          ? new Count(Optional.of(e.place()), Optional.empty(), e.body().accept(this).some)
          : inTurn(e);
    }

    @Override
    public Count choice(Expr.Choice e) {
      List<Count> parts = parts(e);
      return at(e, first(parts, Count::some), first(parts, Count::none), first(parts, Count::many));
    }

    @Override
    public Count repeat(Expr.Repeat e) {
      Optional<Place> here = Optional.of(e.place());
      Count body = e.body().accept(this);
      boolean mayLack = e.min() == 0 && !(hasDefault && givesText(e.body(), slot));
      return at(e, body.some, mayLack ? here : body.none, e.max() > 1 ? here : body.many);
    }

    @Override
    public Count separated(Expr.Separated e) {
      Optional<Place> here = Optional.of(e.place());
      List<Count> parts = parts(e);
      return at(e, first(parts, Count::some), e.required() ? parts.get(0).none : here, here);
    }

    /** Counts for an expression all of whose children match, one after the other. */
    private Count inTurn(Expr e) {
      List<Count> giving = parts(e).stream().filter(part -> part.some.isPresent()).toList();
      boolean always = giving.stream().anyMatch(part -> part.none.isEmpty());
      return at(
          e,
          first(giving, Count::some),
          always ? Optional.empty() : first(giving, Count::none),
          first(giving, Count::many)
              .or(() -> giving.size() > 1 ? giving.get(1).some : Optional.empty()));
    }

    private List<Count> parts(Expr e) {
      return e.children().stream().map(child -> child.accept(this)).toList();
    }

    private static Count at(
        Expr e, Optional<Place> some, Optional<Place> none, Optional<Place> many) {
      return some.isEmpty() ? nothing(e) : new Count(some, none, many);
    }
  }

  private static boolean givesText(Expr expr, int slot) {
    return expr instanceof Expr.Bound bound
        && bound.yields() == Yield.TEXT
        && (bound.slot() == slot || givesText(bound.body(), slot));
  }
}
