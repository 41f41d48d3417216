package dev.phipeg.processor.check;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Warns of rules that no start rule reaches. */
final class UnusedRules {
  private UnusedRules() {}

  static List<Problem> check(Grammar grammar) {
    Map<String, Rule> rules = grammar.rulesByName();
    Set<String> used = new HashSet<>(grammar.starts());
    Deque<String> pending = new ArrayDeque<>(used);
    Consumer<Expr> follow =
        expr -> {
          if (expr instanceof Expr.Ref ref && used.add(ref.name())) {
            pending.add(ref.name());
          }
        };
    grammar.options().skip().ifPresent(skip -> skip.walk(follow));
    while (!pending.isEmpty()) {
      Objects.requireNonNull(rules.get(pending.remove()))
          .allExpressions()
          .forEach(expr -> expr.walk(follow));
    }
    List<Problem> problems = new ArrayList<>();
    for (Rule rule : grammar.rules()) {
      if (!used.contains(rule.name()) && grammar.declares(rule) && !isConstantOf(rule, rules)) {
        problems.add(
            Problem.of(
                Code.UNUSED_RULE,
                rule.expr().place(),
                "no start rule reaches rule " + rule.name(),
                "Call it, name it in @Grammar(start), or remove it."));
      }
    }
    return problems;
  }

  /** An unused enum is one fault, not one for each constant. */
  private static boolean isConstantOf(Rule rule, Map<String, Rule> rules) {
    int dot = rule.name().lastIndexOf('.');
    return dot > 0 && rules.containsKey(rule.name().substring(0, dot));
  }
}
