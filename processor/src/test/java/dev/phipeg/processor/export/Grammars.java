package dev.phipeg.processor.export;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.reference.Cases;
import java.util.List;

/** Adds to a grammar what a case cannot say: operators, and several start rules. */
final class Grammars {
  private Grammars() {}

  static Grammar withStarts(Grammar grammar, List<String> starts) {
    return new Grammar(grammar.name(), grammar.rules(), starts, grammar.options());
  }

  /** The first start rule gets the operators. */
  static Grammar withOperators(Grammar grammar, List<Operator> operators) {
    List<Rule> rules =
        grammar.rules().stream()
            .map(
                rule -> rule.name().equals(grammar.starts().get(0)) ? chain(rule, operators) : rule)
            .toList();
    return new Grammar(grammar.name(), rules, grammar.starts(), grammar.options());
  }

  static Operator operator(String name, String expr, Operator.Fixity fixity, int level) {
    Expr read = Cases.of("rule " + name + " = " + expr).toGrammar().rules().get(0).expr();
    return new Operator(name, read, fixity, level);
  }

  private static Rule chain(Rule rule, List<Operator> operators) {
    return new Rule(
        rule.name(),
        rule.expr(),
        rule.kind(),
        rule.label(),
        rule.mode(),
        rule.valued(),
        operators,
        rule.options(),
        rule.doc());
  }
}
