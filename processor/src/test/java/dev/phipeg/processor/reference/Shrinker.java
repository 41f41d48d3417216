package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a grammar that shows a fault as small as it can, so that the fault is easy to see. */
public final class Shrinker {
  private Shrinker() {}

  /** The test also gets grammars that are not well-formed. It is put a limited number of times. */
  public static Case shrink(Case start, int tests, Predicate<Case> showsFault) {
    Case least = start;
    Set<String> tried = new HashSet<>();
    Deque<Case> pending = new ArrayDeque<>(smaller(least));
    while (!pending.isEmpty() && tried.size() < tests) {
      Case next = pending.remove();
      if (tried.add(next.toString()) && showsFault.test(next)) {
        least = next;
        pending = new ArrayDeque<>(smaller(least));
      }
    }
    return least;
  }

  /** The boldest steps come first. */
  private static List<Case> smaller(Case grammar) {
    List<Case> smaller = new ArrayList<>();
    grammar.options().keySet().forEach(option -> smaller.add(grammar.with(option, "")));
    for (Case.Extra extra : grammar.extras()) {
      smaller.add(grammar.withExtras(replace(grammar.extras(), extra, List.of())));
    }
    for (Case.Line line : grammar.rules()) {
      Case without = grammar.withRules(replace(grammar.rules(), line, List.of()));
      if (!without.rules().isEmpty() && !without.toString().contains(line.name())) {
        smaller.add(without);
      }
    }
    List<Case> edited = new ArrayList<>();
    for (Case.Line line : grammar.rules()) {
      for (Expr less : smaller(Case.read(line.expr()))) {
        Case.Line changed = new Case.Line(line.kind(), line.name(), Printer.print(less));
        edited.add(grammar.withRules(replace(grammar.rules(), line, List.of(changed))));
      }
    }
    edited.sort(Comparator.comparingInt(each -> each.toString().length()));
    smaller.addAll(edited);
    return smaller;
  }

  private static List<Expr> smaller(Expr expr) {
    List<Expr> children = expr.children();
    List<Expr> smaller = new ArrayList<>(children);
    if (expr instanceof Expr.Ref) {
      smaller.add(new Expr.Literal("a", false, expr.place()));
    }
    for (Expr child : children) {
      if (children.size() > 2) {
        List<Expr> others = replace(children, child, List.of());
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

  private static <T> List<T> replace(List<T> all, T old, List<T> others) {
    return all.stream()
        .flatMap(each -> each.equals(old) ? others.stream() : Stream.of(each))
        .toList();
  }
}
