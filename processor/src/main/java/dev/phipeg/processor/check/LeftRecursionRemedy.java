package dev.phipeg.processor.check;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words the loop and the operator annotations that a left-recursive rule can be written with. */
final class LeftRecursionRemedy {
  private static final List<String> GENERAL =
      List.of(
          "Make one of these rules consume something before the call, or turn the cycle into a"
              + " loop:",
          "A = A x | y becomes y x*. For operators, use @Infix and @Postfix on the rule of their"
              + " operand.");

  private LeftRecursionRemedy() {}

  static List<String> of(Optional<Rule> owner, boolean direct) {
    if (!direct || owner.isEmpty() || !(plain(owner.get().expr()) instanceof Expr.Choice choice)) {
      return GENERAL;
    }
    Rule rule = owner.get();
    List<Expr> operands = new ArrayList<>();
    List<Expr> continuations = new ArrayList<>();
    List<String> annotations = new ArrayList<>();
    for (Expr alternative : choice.alternatives()) {
      List<Expr> items =
          alternative instanceof Expr.Sequence sequence ? sequence.items() : List.of(alternative);
      if (items.size() < 2 || !calls(items.get(0), rule)) {
        operands.add(alternative);
        continue;
      }
      Expr last = items.get(items.size() - 1);
      boolean infix = items.size() > 2 && last instanceof Expr.Ref;
      Expr operator = sequence(items.subList(1, items.size() - (infix ? 1 : 0)));
      annotations.add(
          "  @%s(of = \"%s\", level = 1, value = \"%s\")"
              .formatted(
                  infix ? "Infix" : "Postfix", rule.name(), javaText(Printer.print(operator))));
      continuations.add(sequence(items.subList(1, items.size())));
    }
    if (operands.isEmpty()
        || continuations.isEmpty()
        || operands.stream().anyMatch(each -> calls(each, rule))) {
      return GENERAL;
    }
    Expr operand = choice(operands, choice);
    continuations.replaceAll(each -> endingIn(operand, each, rule));
    Expr loop = new Expr.Repeat(choice(continuations, choice), 0, Expr.UNBOUNDED, choice.place());
    List<String> lines = new ArrayList<>();
    lines.add("Write it as a loop: " + Printer.print(sequence(List.of(operand, loop))));
    lines.add(
        "Or leave "
            + Printer.print(operand)
            + " in the rule, and put each operator on a static method or a record:");
    lines.addAll(annotations);
    return lines;
  }

  /** A loop that ended in the rule itself could be read in two ways. */
  private static Expr endingIn(Expr operand, Expr continuation, Rule rule) {
    List<Expr> items =
        new ArrayList<>(
            continuation instanceof Expr.Sequence sequence
                ? sequence.items()
                : List.of(continuation));
    if (calls(items.get(items.size() - 1), rule)) {
      items.set(items.size() - 1, operand);
    }
    return sequence(items);
  }

  private static boolean calls(Expr expr, Rule rule) {
    return expr instanceof Expr.Ref ref && ref.name().equals(rule.name());
  }

  private static Expr sequence(List<Expr> items) {
    return items.size() == 1 ? items.get(0) : new Expr.Sequence(items, items.get(0).place());
  }

  private static Expr choice(List<Expr> alternatives, Expr.Choice like) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Expr.Choice(alternatives, like.bar(), like.place());
  }

  private static Expr plain(Expr expr) {
    return expr.rewrite(Expr::bare);
  }

  private static String javaText(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
