package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rule that calls itself first, taken apart into operands and operators. With the operands O, it
 * matches {@code prefix* O (postfix | infix prefix* O)*}, whatever the levels.
 *
 * @param parts the operators that were rules of their own, under the same names
 */
record Unrolling(
    Rule rule, Expr.Choice choice, Expr operand, List<Operator> operators, Set<String> parts) {
  /** The usual levels, from loose to tight. */
  private static final List<List<String>> USUAL =
      Stream.of(
              "= += -= *= /= :=",
              "?",
              "|| or",
              "&& and",
              "|",
              "&",
              "== != <>",
              "< <= > >=",
              "<< >> >>>",
              "+ -",
              "* / % mod div",
              "^ **")
          .map(level -> List.of(level.split(" ")))
          .toList();

  private static final Set<String> TO_THE_RIGHT =
      Set.of("=", "+=", "-=", "*=", "/=", ":=", "?", "^", "**");

  /** The items of an alternative, and the rule that holds them if the alternative only calls it. */
  private record Way(List<Expr> items, Optional<String> part) {}

  /**
   * None unless some alternatives begin with the rule, and some do not.
   *
   * @param parts the rules that may be turned into its operators
   */
  static Optional<Unrolling> of(Rule rule, Map<String, Rule> parts, Set<String> names) {
    Optional<Expr.Choice> whole = choice(rule);
    if (!rule.operators().isEmpty() || whole.isEmpty()) {
      return Optional.empty();
    }
    Expr.Choice choice = whole.get();
    List<Expr> operands = new ArrayList<>();
    List<Way> recursive = new ArrayList<>();
    for (Expr alternative : choice.alternatives()) {
      Way way = way(alternative, parts);
      List<Expr> items = way.items();
      if (items.size() > 1 && (calls(items.get(0), rule) || calls(last(items), rule))) {
        recursive.add(way);
      } else if (!calls(alternative, rule)) {
        operands.add(alternative);
      }
    }
    if (operands.isEmpty() || recursive.isEmpty()) {
      return Optional.empty();
    }
    Expr operand = either(operands, choice);
    boolean prefixed = recursive.stream().anyMatch(way -> !calls(way.items().get(0), rule));
    List<Operator> operators = new ArrayList<>();
    for (Way way : recursive) {
      List<Expr> items = way.items();
      boolean left = calls(items.get(0), rule);
      // The last parameter of a part has the operand's type, which a right operand may not fit.
      boolean right =
          calls(last(items), rule)
              || (!prefixed
                  && way.part().isEmpty()
                  && items.size() > 2
                  && Printer.print(last(items)).equals(Printer.print(operand)));
      Expr expr =
          sequence(items.subList(left ? 1 : 0, items.size() - (right ? 1 : 0)), choice.place());
      Operator.Fixity fixity =
          !left
              ? Operator.Fixity.PREFIX
              : !right ? Operator.Fixity.POSTFIX : Operator.Fixity.INFIX_LEFT;
      String stem = rule.name() + (!left ? "Prefix" : !right ? "Postfix" : "Infix");
      operators.add(new Operator(way.part().orElseGet(() -> unused(stem, names)), expr, fixity, 0));
    }
    boolean ownLevels = recursive.stream().anyMatch(way -> calls(last(way.items()), rule));
    return Optional.of(
        new Unrolling(
            rule,
            choice,
            operand,
            withLevels(operators, ownLevels),
            recursive.stream().flatMap(way -> way.part().stream()).collect(Collectors.toSet())));
  }

  /** Its alternatives, with {@code (rule x)? y} as {@code rule x y | y}; none if there is one. */
  private static Optional<Expr.Choice> choice(Rule rule) {
    Expr expr = rule.expr().rewrite(Expr::bare);
    List<Expr> alternatives = new ArrayList<>();
    for (Expr alternative : expr instanceof Expr.Choice ? expr.children() : List.of(expr)) {
      List<Expr> items = items(alternative);
      if (items.size() > 1
          && items.get(0) instanceof Expr.Repeat option
          && option.min() == 0
          && option.max() == 1
          && items(option.body()).stream().limit(1).anyMatch(first -> calls(first, rule))) {
        Expr rest = sequence(items.subList(1, items.size()), alternative.place());
        alternatives.add(sequence(List.of(option.body(), rest), alternative.place()));
        alternatives.add(rest);
      } else {
        alternatives.add(alternative);
      }
    }
    boolean bar = expr instanceof Expr.Choice choice ? choice.bar() : !rule.ordered();
    return alternatives.size() > 1
        ? Optional.of(new Expr.Choice(alternatives, bar, expr.place()))
        : Optional.empty();
  }

  /** A part keeps its labels, since its parameters stay. */
  private static Way way(Expr alternative, Map<String, Rule> parts) {
    Rule part = alternative instanceof Expr.Ref ref ? parts.get(ref.name()) : null;
    return part == null
        ? new Way(items(alternative), Optional.empty())
        : new Way(
            items(
                part.expr()
                    .rewrite(each -> each instanceof Expr.Bound bound ? bound.body() : each)),
            Optional.of(part.name()));
  }

  private static List<Expr> items(Expr expr) {
    return expr instanceof Expr.Sequence sequence ? sequence.items() : List.of(expr);
  }

  private static String unused(String stem, Set<String> names) {
    String base = stem.substring(stem.lastIndexOf('.') + 1);
    String name = base;
    for (int i = 2; !names.add(name); i++) {
      name = base + i;
    }
    return name;
  }

  /** As is usual for their signs, or else an earlier alternative tighter, as in ANTLR. */
  private static List<Operator> withLevels(List<Operator> operators, boolean ownLevels) {
    boolean usual =
        operators.stream().allMatch(each -> !each.fixity().isInfix() || usualLevel(each) >= 0);
    List<Integer> ranks = new ArrayList<>();
    for (Operator each : operators) {
      ranks.add(
          !ownLevels
              ? 0
              : !usual
                  ? -ranks.size()
                  : each.fixity().isInfix()
                      ? usualLevel(each)
                      : each.fixity() == Operator.Fixity.POSTFIX
                          ? USUAL.size() + 1
                          : sign(each).matches("[-+!~*&]+") ? USUAL.size() : -1);
    }
    List<Integer> distinct = ranks.stream().distinct().sorted().toList();
    List<Operator> levelled = new ArrayList<>();
    for (Operator each : operators) {
      boolean right =
          usual && ownLevels && each.fixity().isInfix() && TO_THE_RIGHT.contains(sign(each));
      levelled.add(
          new Operator(
              each.name(),
              each.expr(),
              right ? Operator.Fixity.INFIX_RIGHT : each.fixity(),
              1 + distinct.indexOf(ranks.get(levelled.size()))));
    }
    return levelled;
  }

  private static int usualLevel(Operator operator) {
    return IntStream.range(0, USUAL.size())
        .filter(level -> USUAL.get(level).contains(sign(operator)))
        .findFirst()
        .orElse(-1);
  }

  private static String sign(Operator operator) {
    Expr first = operator.expr();
    while (!first.children().isEmpty()) {
      first = first.children().get(0);
    }
    return first instanceof Expr.Literal literal ? literal.text().toLowerCase(Locale.ROOT) : "";
  }

  /** The rule with its operators declared. */
  Rule withOperators() {
    return new Rule(
        rule.name(),
        operand,
        rule.kind(),
        rule.label(),
        rule.mode(),
        rule.valued(),
        operators.stream().sorted(Comparator.comparing(Operator::name)).toList(),
        rule.options(),
        rule.doc(),
        rule.title(),
        rule.skip(),
        rule.reservation(),
        rule.recoveries(),
        rule.inferred().stream().filter(name -> !parts.contains(name)).toList());
  }

  /** The rule as one expression. */
  Expr loop() {
    Place place = choice.place();
    List<Expr> start = new ArrayList<>();
    List<Expr> rounds = new ArrayList<>();
    List<Expr> prefixes =
        operators.stream()
            .filter(each -> each.fixity() == Operator.Fixity.PREFIX)
            .map(Operator::expr)
            .toList();
    if (!prefixes.isEmpty()) {
      start.add(new Expr.Repeat(either(prefixes, choice), 0, Expr.UNBOUNDED, place));
    }
    start.add(operand);
    for (Operator each : operators) {
      if (each.fixity() != Operator.Fixity.PREFIX) {
        List<Expr> items = new ArrayList<>(List.of(each.expr()));
        items.addAll(each.fixity().isInfix() ? start : List.of());
        rounds.add(sequence(items, place));
      }
    }
    List<Expr> all = new ArrayList<>(start);
    if (!rounds.isEmpty()) {
      all.add(new Expr.Repeat(either(rounds, choice), 0, Expr.UNBOUNDED, place));
    }
    return sequence(all, place);
  }

  private static Expr last(List<Expr> items) {
    return items.get(items.size() - 1);
  }

  private static boolean calls(Expr expr, Rule rule) {
    return expr.bare() instanceof Expr.Ref ref && ref.name().equals(rule.name());
  }

  private static Expr sequence(List<Expr> items, Place place) {
    List<Expr> flat =
        items.stream()
            .flatMap(
                item ->
                    item instanceof Expr.Sequence inner ? inner.items().stream() : Stream.of(item))
            .toList();
    return flat.size() == 1 ? flat.get(0) : new Expr.Sequence(flat, place);
  }

  private static Expr either(List<Expr> alternatives, Expr.Choice like) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Expr.Choice(alternatives, like.bar(), like.place());
  }
}
