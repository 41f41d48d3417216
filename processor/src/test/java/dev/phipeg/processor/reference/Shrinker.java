package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a grammar that shows a fault as small as it can, so that the fault is easy to see. */
public final class Shrinker {
  private Shrinker() {}

  /** The test also gets grammars that are not well-formed. */
  public static Case shrink(Case start, Predicate<Case> showsFault) {
    return smaller(start).stream()
        .filter(showsFault)
        .findFirst()
        .map(next -> shrink(next, showsFault))
        .orElse(start);
  }

  private static List<Case> smaller(Case grammar) {
    List<Case> smaller = new ArrayList<>();
    if (!grammar.skip().isEmpty()) {
      smaller.add(Case.of(grammar.name(), "", grammar.rules()));
    }
    Map<String, Rule> rules = grammar.toGrammar().rulesByName();
    for (Case.Line line : grammar.rules()) {
      List<Case.Line> others = new ArrayList<>(grammar.rules());
      int index = others.indexOf(line);
      others.remove(index);
      if (!others.isEmpty() && !grammar.withRules(others).toString().contains(line.name())) {
        smaller.add(grammar.withRules(others));
      }
      Expr expr = Objects.requireNonNull(rules.get(line.name())).expr();
      for (Expr less : line.kind() == Case.Kind.IDENTIFIER ? List.<Expr>of() : smaller(expr)) {
        List<Case.Line> lines = new ArrayList<>(grammar.rules());
        lines.set(index, new Case.Line(line.kind(), line.name(), Printer.print(less)));
        smaller.add(grammar.withRules(lines));
      }
    }
    return smaller;
  }

  private static List<Expr> smaller(Expr expr) {
    List<Expr> children = expr.children();
    List<Expr> smaller = new ArrayList<>(children);
    if (expr instanceof Expr.Ref) {
      Stream.of("a", "b", "c").forEach(c -> smaller.add(new Expr.Literal(c, false, expr.place())));
    }
    for (Expr child : children) {
      if (children.size() > 2) {
        List<Expr> others = children.stream().filter(each -> !each.equals(child)).toList();
        smaller.add(
            expr instanceof Expr.Choice choice
                ? new Expr.Choice(others, choice.bar(), expr.place())
                : new Expr.Sequence(others, expr.place()));
      }
      for (Expr less : smaller(child)) {
        smaller.add(expr.mapChildren(each -> each.equals(child) ? less : each));
      }
    }
    return smaller;
  }
}
