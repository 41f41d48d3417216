package dev.phipeg.processor.bind;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Yield;
import java.util.List;
import java.util.Optional;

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
    Optional<Place> here = Optional.of(expr.place());
    List<Count> parts = expr.children().stream().map(e -> of(e, slot, hasDefault)).toList();
    List<Count> giving = parts.stream().filter(part -> part.some.isPresent()).toList();
    if (expr instanceof Expr.Bound bound && bound.slot() == slot) {
      return new Count(here, Optional.empty(), parts.get(0).some);
    } else if (giving.isEmpty()) {
      return new Count(Optional.empty(), here, Optional.empty());
    }
    Count first = giving.get(0);
    Optional<Place> many = giving.stream().flatMap(part -> part.many.stream()).findFirst();
    if (expr instanceof Expr.Choice) {
      return new Count(first.some, parts.stream().flatMap(p -> p.none.stream()).findFirst(), many);
    } else if (expr instanceof Expr.Repeat repeat) {
      boolean mayLack = repeat.min() == 0 && !(hasDefault && givesText(repeat.body(), slot));
      return new Count(first.some, mayLack ? here : first.none, repeat.max() > 1 ? here : many);
    } else if (expr instanceof Expr.Separated list) {
      return new Count(first.some, list.required() ? parts.get(0).none : here, here);
    }
    boolean always = giving.stream().anyMatch(part -> part.none.isEmpty());
    return new Count(
        first.some,
        always ? Optional.empty() : first.none,
        many.isEmpty() && giving.size() > 1 ? giving.get(1).some : many);
  }

  private static boolean givesText(Expr expr, int slot) {
    return expr instanceof Expr.Bound bound
        && bound.yields() == Yield.TEXT
        && (bound.slot() == slot || givesText(bound.body(), slot));
  }
}
