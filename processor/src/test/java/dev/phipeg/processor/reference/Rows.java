package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A rule with operators matches a row of operands and operators, and levels give it a tree. */
final class Rows {
  private record State(boolean needsOperand, Set<Integer> barred) {}

  private final Mode mode;
  private final Form operand;
  private final Map<Operator, Form> operators = new LinkedHashMap<>();
  private final Map<State, Form> rests = new HashMap<>();

  private Rows(Rule rule, OptionalInt level, Mode mode, Function<Expr, Form> meaning) {
    this.mode = mode;
    this.operand = new Form.Named(Form.Role.OPERAND, rule.name(), () -> meaning.apply(rule.expr()));
    rule.operators().stream()
        .filter(each -> each.level() >= level.orElse(Integer.MIN_VALUE))
        .sorted(
            Comparator.comparingInt((Operator each) -> leadingLiteral(each.expr()))
                .thenComparingInt(Operator::level)
                .reversed()
                .thenComparing(Operator::name))
        .forEach(
            each ->
                operators.put(
                    each,
                    new Form.Named(
                        Form.Role.OPERATOR, each.name(), () -> meaning.apply(each.expr()))));
  }

  /** The row, with the operators from a level up. */
  static Form form(Rule rule, OptionalInt level, Mode mode, Function<Expr, Form> meaning) {
    return new Rows(rule, level, mode, meaning).rest(new State(true, Set.of()));
  }

  private static int leadingLiteral(Expr expr) {
    IntStream lengths =
        expr.children().stream()
            .filter(child -> !(child instanceof Expr.Lookahead) || expr instanceof Expr.Choice)
            .limit(expr instanceof Expr.Choice ? Long.MAX_VALUE : 1)
            .mapToInt(Rows::leadingLiteral);
    return expr instanceof Expr.Literal literal ? literal.text().length() : lengths.max().orElse(0);
  }

  private Form rest(State state) {
    return rests.computeIfAbsent(
        state, key -> new Form.Named(Form.Role.REST, "", () -> decision(state)));
  }

  /** Prefix operators come before the operand, and any other operator before the end. */
  private Form decision(State state) {
    List<Form> ways = new ArrayList<>();
    operators.forEach(
        (operator, form) -> {
          Operator.Fixity fixity = operator.fixity();
          boolean barred =
              fixity == Operator.Fixity.INFIX_NONE && state.barred().contains(operator.level());
          if ((fixity == Operator.Fixity.PREFIX) == state.needsOperand() && !barred) {
            ways.add(new Form.Then(form, rest(after(operator, state))));
          }
        });
    ways.add(
        state.needsOperand()
            ? new Form.Then(operand, rest(new State(false, state.barred())))
            : Form.EMPTY);
    return new Form.Either(ways, mode);
  }

  /** An operator that does not associate bars its level, until something stands between. */
  private static State after(Operator operator, State state) {
    boolean postfix = operator.fixity() == Operator.Fixity.POSTFIX;
    Set<Integer> barred = new HashSet<>(state.barred());
    barred.removeIf(level -> level > operator.level() || (postfix && level == operator.level()));
    if (operator.fixity() == Operator.Fixity.INFIX_NONE) {
      barred.add(operator.level());
    }
    return new State(!postfix, barred);
  }

  /** Takes the operands, which bear the rule's name, and the operators from the front of a row. */
  static Derivation climb(Rule rule, Deque<Derivation> row, long leastLevel) {
    Derivation first = row.remove();
    Derivation left =
        operator(rule, first)
            .map(
                prefix -> applied(first, List.of(), List.of(climb(rule, row, prefix.level() + 1L))))
            .orElse(first);
    while (!row.isEmpty()) {
      Operator operator = operator(rule, row.element()).orElseThrow();
      if (operator.level() < leastLevel) {
        break;
      }
      Derivation written = row.remove();
      long next = operator.level() + (operator.fixity() == Operator.Fixity.INFIX_RIGHT ? 0L : 1L);
      left =
          applied(
              written,
              List.of(left),
              operator.fixity().isInfix() ? List.of(climb(rule, row, next)) : List.of());
    }
    return left;
  }

  private static Optional<Operator> operator(Rule rule, Derivation match) {
    return rule.operators().stream().filter(each -> each.name().equals(match.name())).findFirst();
  }

  private static Derivation applied(
      Derivation operator, List<Derivation> before, List<Derivation> after) {
    List<Derivation> all =
        Stream.of(before, List.of(operator), after).flatMap(List::stream).toList();
    int start = all.get(0).start();
    int end =
        all.stream()
            .filter(each -> each.end() > each.start())
            .mapToInt(Derivation::end)
            .reduce(start, Math::max);
    return new Derivation(
        operator.name(),
        start,
        end,
        Stream.of(before, operator.parts(), after).flatMap(List::stream).toList());
  }
}
