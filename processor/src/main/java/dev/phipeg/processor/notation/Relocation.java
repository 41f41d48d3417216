package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;

/** Gives an expression another place, such as that of the parentheses around it. */
record Relocation(Place place) implements Expr.Visitor<Expr> {
  @Override
  public Expr literal(Expr.Literal e) {
    return new Expr.Literal(e.text(), e.ignoreCase(), place);
  }

  @Override
  public Expr charClass(Expr.CharClass e) {
    return new Expr.CharClass(e.set(), place);
  }

  @Override
  public Expr ref(Expr.Ref e) {
    return new Expr.Ref(e.name(), e.level(), place);
  }

  @Override
  public Expr sequence(Expr.Sequence e) {
    return new Expr.Sequence(e.items(), place);
  }

  @Override
  public Expr choice(Expr.Choice e) {
    return new Expr.Choice(e.alternatives(), e.bar(), place);
  }

  @Override
  public Expr repeat(Expr.Repeat e) {
    return new Expr.Repeat(e.body(), e.min(), e.max(), place);
  }

  @Override
  public Expr separated(Expr.Separated e) {
    return new Expr.Separated(e.item(), e.separator(), e.required(), place);
  }

  @Override
  public Expr lookahead(Expr.Lookahead e) {
    return new Expr.Lookahead(e.body(), e.positive(), place);
  }

  @Override
  public Expr except(Expr.Except e) {
    return new Expr.Except(e.body(), e.excluded(), place);
  }

  @Override
  public Expr labeled(Expr.Labeled e) {
    return new Expr.Labeled(e.label(), e.body(), place);
  }

  @Override
  public Expr bound(Expr.Bound e) {
    return new Expr.Bound(e.slot(), e.yields(), e.body(), place);
  }
}
