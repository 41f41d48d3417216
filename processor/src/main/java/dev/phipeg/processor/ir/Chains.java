package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Lowers a rule with operators to a flat row of operands and operators. Precedence changes the tree
 * but not the texts, so the proofs need to see only the row.
 */
final class Chains {
  private final String name;
  private final String whole;
  private final Rule rule;
  private final List<Operator> operators;
  private final Function<Expr, Term> lowering;
  private final List<Integer> unassociative;
  private final List<Production> productions = new ArrayList<>();

  private Chains(String name, String whole, Rule rule, int lowest, Function<Expr, Term> lowering) {
    this.name = name;
    this.whole = whole;
    this.rule = rule;
    this.operators =
        rule.operators().stream().filter(operator -> operator.level() >= lowest).toList();
    this.lowering = lowering;
    this.unassociative =
        operators.stream()
            .filter(operator -> operator.fixity() == Operator.Fixity.INFIX_NONE)
            .map(Operator::level)
            .distinct()
            .sorted()
            .toList();
  }

  static List<Production> lower(
      String name, Rule rule, Term operand, Function<Expr, Term> lowering) {
    Chains chains = new Chains(name, name, rule, Integer.MIN_VALUE, lowering);
    chains.add(name + "#operand", Production.Role.OPERAND, operand, rule.name());
    return chains.run();
  }

  /** A chain of the operators from a level on. It shares the parts of the one that has them all. */
  static List<Production> lowerFrom(
      int lowest, String name, String whole, Rule rule, Function<Expr, Term> lowering) {
    return new Chains(name, whole, rule, lowest, lowering).run();
  }

  private List<Production> run() {
    Place place = rule.expr().place();
    if (unassociative.size() >= Integer.SIZE) {
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              place,
              "rule " + rule.name() + " has more than 31 levels of Assoc.NONE",
              "Move some of the operators to a rule of their own."));
    }
    List<Term> before = new ArrayList<>();
    List<Term> after = new ArrayList<>();
    for (Operator operator : inOrderOfTrial()) {
      (operator.fixity() == Operator.Fixity.PREFIX ? before : after).add(alternative(operator));
    }
    if (!before.isEmpty()) {
      before.add(plainOperand(place));
      add(
          name + "#prefixed",
          Production.Role.PREFIXED,
          Terms.choice(before, rule.mode(), place),
          rule.name());
    }
    Term row = operand(place);
    if (!after.isEmpty()) {
      Term step = Terms.choice(after, rule.mode(), place);
      Place loop = after.size() == 1 ? step.place() : place;
      row =
          Terms.seq(
              List.of(row, new Term.Repeat(step, 0, Expr.UNBOUNDED, rule.mode(), loop)), place);
    }
    add(name, Production.Role.CHAIN, row, rule.name());
    return productions;
  }

  /** Compilers do not agree on the order of declarations, so it cannot be used. */
  private List<Operator> inOrderOfTrial() {
    return operators.stream()
        .sorted(
            Comparator.comparingInt((Operator operator) -> leadingLiteral(operator.expr()))
                .thenComparingInt(Operator::level)
                .reversed()
                .thenComparing(Operator::name))
        .toList();
  }

  private static int leadingLiteral(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.text().length();
    } else if (expr instanceof Expr.Choice choice) {
      return choice.alternatives().stream().mapToInt(Chains::leadingLiteral).max().orElse(0);
    }
    return expr.children().stream()
        .filter(child -> !(child instanceof Expr.Lookahead))
        .limit(1)
        .mapToInt(Chains::leadingLiteral)
        .sum();
  }

  private Term alternative(Operator operator) {
    Place place = operator.expr().place();
    Term written = lowering.apply(operator.expr());
    if (written.contains(term -> term instanceof Term.Capture)) {
      String own = operator.name() + whole.substring(rule.name().length());
      if (name.equals(whole)) {
        add(own, Production.Role.OPERATOR, written, operator.name());
      }
      written = new Term.Call(own, place);
    }
    List<Term> items = new ArrayList<>();
    items.add(level(operator));
    items.add(new Term.Push(written, rule.operators().indexOf(operator), place));
    if (operator.fixity() != Operator.Fixity.POSTFIX) {
      items.add(operand(place));
    }
    return Terms.seq(items, place);
  }

  private Term level(Operator operator) {
    int sets = 0;
    int clears = 0;
    for (int bit = 0; bit < unassociative.size(); bit++) {
      int level = unassociative.get(bit);
      if (level == operator.level() && operator.fixity() == Operator.Fixity.INFIX_NONE) {
        sets |= 1 << bit;
      } else if (level > operator.level()
          || (level == operator.level() && operator.fixity() == Operator.Fixity.POSTFIX)) {
        clears |= 1 << bit;
      }
    }
    Place place = operator.expr().place();
    return (sets | clears) == 0 ? Terms.empty(place) : new Term.Level(sets, clears, place);
  }

  private Term operand(Place place) {
    boolean prefixed =
        operators.stream().anyMatch(operator -> operator.fixity() == Operator.Fixity.PREFIX);
    return prefixed ? new Term.Call(name + "#prefixed", place) : plainOperand(place);
  }

  private Term plainOperand(Place place) {
    return new Term.Push(new Term.Call(whole + "#operand", place), Term.Push.OPERAND, place);
  }

  private void add(String production, Production.Role role, Term body, String binding) {
    productions.add(new Production(production, role, body, binding, Optional.of(rule)));
  }
}
