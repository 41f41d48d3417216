package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What gets a section of the page: a rule, or a skip.
 *
 * @param rule none for a skip
 * @param constants if the rule is an enum, the rules of its constants, which get no sections
 */
record Part(String id, String name, Expr expr, Optional<Rule> rule, List<Rule> constants) {
  static String id(String rule) {
    return "rule-" + rule;
  }

  static String link(String rule) {
    return Html.link(id(rule), Html.code(rule));
  }

  static String oneLine(Place place) {
    return place.text().lines().map(String::strip).collect(joining(" ")).strip();
  }

  /** Each rule after its first caller, then the skips, then the rules that nothing calls. */
  static List<Part> allOf(Grammar grammar) {
    Map<String, Rule> rules = grammar.rulesByName();
    Map<String, Part> parts = new LinkedHashMap<>();
    grammar.starts().forEach(start -> add(start, rules, parts));
    Stream.concat(Stream.of(grammar.options()), grammar.rules().stream().map(Rule::options))
        .filter(options -> options.skip().isPresent())
        .forEach(
            options -> {
              boolean own = options.owner().equals(grammar.options().owner());
              String id = own ? "skip" : "skip-" + options.owner();
              String name = own ? "skip" : "skip of " + options.owner();
              add(
                  new Part(id, name, options.skip().get(), Optional.empty(), List.of()),
                  rules,
                  parts);
            });
    rules.keySet().forEach(name -> add(name, rules, parts));
    return List.copyOf(parts.values());
  }

  private static void add(String name, Map<String, Rule> rules, Map<String, Part> parts) {
    Rule rule = enumOf(name, rules).orElseGet(() -> Objects.requireNonNull(rules.get(name)));
    List<Rule> constants =
        rule.inferred().stream()
            .filter(each -> enumOf(each, rules).filter(rule::equals).isPresent())
            .map(rules::get)
            .toList();
    add(
        new Part(id(rule.name()), rule.name(), rule.expr(), Optional.of(rule), constants),
        rules,
        parts);
  }

  /** A constant is named after its enum, which is the choice of its constants. */
  private static Optional<Rule> enumOf(String name, Map<String, Rule> rules) {
    Rule rule = rules.get(name);
    return rule == null || !rule.inferred().isEmpty() || rule.allExpressions().size() > 1
        ? Optional.empty()
        : Optional.ofNullable(rules.get(name.substring(0, Math.max(0, name.lastIndexOf('.')))))
            .filter(outer -> outer.inferred().contains(name));
  }

  private static void add(Part part, Map<String, Rule> rules, Map<String, Part> parts) {
    if (parts.putIfAbsent(part.id, part) == null) {
      part.callees().forEach(callee -> add(callee, rules, parts));
    }
  }

  boolean isToken() {
    return rule.filter(Rule::isToken).isPresent();
  }

  Set<String> callees() {
    Set<String> names = new LinkedHashSet<>();
    for (Expr written : expressions()) {
      written.walk(
          each -> {
            if (each instanceof Expr.Ref ref) {
              names.add(ref.name());
            }
          });
    }
    constants.forEach(constant -> names.remove(constant.name()));
    return names;
  }

  /** The expression with that of each constant in place of its call. */
  Expr inlined() {
    return inline(expr);
  }

  private Expr inline(Expr written) {
    return constants.stream()
        .filter(each -> written instanceof Expr.Ref ref && ref.name().equals(each.name()))
        .map(Rule::expr)
        .findFirst()
        .orElseGet(() -> written.mapChildren(this::inline));
  }

  List<Site> sites() {
    return expressions().stream().map(written -> written.place().site()).toList();
  }

  /** The tightest first. */
  List<Operator> operators() {
    return rule.stream()
        .flatMap(own -> own.operators().stream())
        .sorted(Comparator.comparingInt(Operator::level).reversed())
        .toList();
  }

  private List<Expr> expressions() {
    return Stream.concat(
            rule.map(Rule::allExpressions).orElse(List.of(expr)).stream(),
            constants.stream().map(Rule::expr))
        .toList();
  }
}
