package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Rule;
import java.util.Comparator;

/** The choice of an enum or a sealed interface, whose order depends on whether it is preferred. */
public final class InferredChoices {
  private InferredChoices() {}

  /** By the names of its alternatives. Any other rule stays as it is. */
  public static Rule sorted(Rule rule, Comparator<String> order) {
    Comparator<Expr> byName = Comparator.comparing(InferredChoices::name, order);
    return rule.inferred().isEmpty()
        ? rule
        : rule.mapExpressions(
            expr ->
                expr.rewrite(
                    each ->
                        each instanceof Expr.Choice choice
                                && choice.alternatives().stream()
                                    .allMatch(way -> rule.inferred().contains(name(way)))
                            ? new Expr.Choice(
                                choice.alternatives().stream().sorted(byName).toList(),
                                choice.bar(),
                                choice.place())
                            : each));
  }

  private static String name(Expr alternative) {
    return alternative.bare() instanceof Expr.Ref ref ? ref.name() : "";
  }
}
