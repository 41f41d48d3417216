package dev.phipeg.processor.lexer;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Characters;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The terminals of a lexer grammar, each once, and what else has to be matched to cut a text. */
final class Terminals {
  private final Map<String, Rule> rules;
  private final List<Terminal> all = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  /** The differences that stand in rules, and so are made of pieces. */
  final List<Expr.Except> differences = new ArrayList<>();

  Terminals(Grammar grammar) {
    this.rules = grammar.rulesByName();
    List<Rule> own = grammar.rules().stream().filter(grammar::declares).toList();
    for (Rule rule : own) {
      if (!rule.isToken()) {
        rule.expressions().forEach(expr -> collect(expr, true));
      }
    }
    for (String start : grammar.starts()) {
      collect(new Expr.Ref(start, rule(start).expr().place()), true);
    }
    grammar.options().skip().ifPresent(this::collectSkip);
    for (Rule rule : own) {
      rule.recoveries().forEach(recovery -> collect(recovery.expr(), false));
      rule.reservation()
          .reserve()
          .forEach(
              word ->
                  add(new Expr.Literal(word, false, rule.expr().place()), Terminal.Role.OBSERVER));
    }
  }

  List<Terminal> all() {
    return all;
  }

  Rule rule(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  /** What errors call the terminal of a name. */
  String label(String name) {
    return rules.containsKey(name) ? rule(name).label() : name;
  }

  /** The index of what matches as this expression does, or -1. */
  int indexOf(Expr expr) {
    return indexes.getOrDefault(key(expr), -1);
  }

  /** The index of what stands for the right side of a difference. */
  int indexOfExcluded(Expr excluded) {
    return Objects.requireNonNull(indexes.get("-" + key(excluded)));
  }

  private static String key(Expr expr) {
    return Printer.print(expr);
  }

  static boolean isAnyPiece(Expr expr) {
    return expr instanceof Expr.CharClass chars
        && chars.set().equals(CharSet.ANY)
        && !chars.place().text().contains("[");
  }

  private void collect(Expr expr, boolean cuts) {
    if (expr instanceof Expr.Except except) {
      collect(except.body(), cuts);
      indexes.computeIfAbsent(
          "-" + key(except.excluded()),
          key -> {
            all.add(new Terminal(key, Terminal.Role.OBSERVER, except.excluded()));
            return all.size() - 1;
          });
      differences.add(except);
    } else {
      role(expr).ifPresent(role -> add(expr, cuts ? role : Terminal.Role.OBSERVER));
      expr.children().forEach(child -> collect(child, cuts));
    }
  }

  private Optional<Terminal.Role> role(Expr expr) {
    if (expr instanceof Expr.Ref call) {
      return rule(call.name()).isToken() ? Optional.of(Terminal.Role.TOKEN) : Optional.empty();
    }
    if (expr instanceof Expr.Literal literal) {
      return literal.text().isEmpty() ? Optional.empty() : Optional.of(Terminal.Role.LITERAL);
    }
    return expr instanceof Expr.CharClass && !isAnyPiece(expr)
        ? Optional.of(Terminal.Role.CLASS)
        : Optional.empty();
  }

  /** Apart, so that a comment that nests does not keep the blanks out of the DFA. */
  private void collectSkip(Expr skip) {
    if (skip instanceof Expr.Choice choice) {
      choice.alternatives().forEach(this::collectSkip);
    } else {
      all.add(new Terminal("skip", Terminal.Role.SKIP, skip));
    }
  }

  private void add(Expr expr, Terminal.Role role) {
    String name =
        expr instanceof Expr.Literal literal
            ? Printer.quote(literal.text())
            : expr instanceof Expr.CharClass chars ? Characters.label(chars) : key(expr);
    Terminal terminal = new Terminal(name, role, expr);
    Integer known = indexes.putIfAbsent(key(expr), all.size());
    if (known == null) {
      all.add(terminal);
    } else if (terminal.cuts() && !all.get(known).cuts()) {
      all.set(known, terminal);
    }
  }
}
