package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows how to write a left-recursive rule, in forms that have been seen to compile. */
public final class LeftRecursionAdvice {
  private final Grammar grammar;
  private final Set<Place> faults;
  private final Function<Grammar, Optional<List<Problem>>> trial;

  /** The trial gives the problems of a changed grammar, if there is time to find them. */
  public LeftRecursionAdvice(
      Grammar grammar, List<Problem> problems, Function<Grammar, Optional<List<Problem>>> trial) {
    this.grammar = grammar;
    this.faults = problems.stream().map(Problem::place).collect(Collectors.toSet());
    this.trial = trial;
  }

  /** Other problems stay as they are. */
  public Problem addTo(Problem problem) {
    if (problem.code() != Code.LEFT_RECURSION) {
      return problem;
    }
    Set<String> names = new HashSet<>();
    grammar
        .rules()
        .forEach(
            rule -> {
              names.add(rule.name());
              rule.operators().forEach(each -> names.add(each.name()));
            });
    List<String> advice =
        grammar.rules().stream()
            .filter(rule -> rule.site().equals(problem.place().site()))
            .findFirst()
            .flatMap(rule -> unrolling(rule, names))
            .map(found -> found.parts().isEmpty() ? advice(found) : adviceForParts(found))
            .orElse(List.of());
    List<String> details = new ArrayList<>(problem.details().subList(0, 1));
    details.addAll(advice);
    return advice.isEmpty()
        ? problem
        : new Problem(problem.code(), problem.place(), problem.headline(), details);
  }

  /** The message may stand on any rule of its cycle, so also on a part of the one to unroll. */
  private Optional<Unrolling> unrolling(Rule marked, Set<String> names) {
    Set<String> callees = new HashSet<>(calls(Stream.of(marked.expr())));
    return Unrolling.of(marked, parts(marked), names)
        .or(
            () ->
                grammar.rules().stream()
                    .filter(rule -> callees.contains(rule.name()))
                    .flatMap(rule -> Unrolling.of(rule, parts(rule), new HashSet<>(names)).stream())
                    .filter(found -> found.parts().contains(marked.name()))
                    .findFirst());
  }

  private static List<String> calls(Stream<Expr> expressions) {
    List<String> called = new ArrayList<>();
    expressions.forEach(
        expr ->
            expr.walk(
                each -> {
                  if (each instanceof Expr.Ref ref) {
                    called.add(ref.name());
                  }
                }));
    return called;
  }

  /** The rules that can become operators of one: nothing else calls them, and they read alike. */
  private Map<String, Rule> parts(Rule whole) {
    List<String> called = new ArrayList<>(grammar.starts());
    called.addAll(calls(grammar.options().skip().stream()));
    called.addAll(calls(grammar.rules().stream().flatMap(rule -> rule.allExpressions().stream())));
    Map<String, Long> counts =
        called.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    Map<String, Rule> parts = new HashMap<>();
    for (Rule rule : grammar.rules()) {
      if (counts.getOrDefault(rule.name(), 0L) == 1
          && !whole.isToken()
          && !rule.isToken()
          // A constant of an enum, and a rule of another grammar, has a qualified name.
          && !rule.name().contains(".")
          && !rule.name().equals(whole.name())
          && rule.mode() == whole.mode()
          && rule.skip().isEmpty()
          && rule.operators().isEmpty()
          && rule.recoveries().isEmpty()) {
        parts.put(rule.name(), rule);
      }
    }
    return parts;
  }

  /** A loop is not offered, since it would lose the values of the parts. */
  private List<String> adviceForParts(Unrolling unrolling) {
    Rule rule = unrolling.rule();
    Optional<Need> need = need(unrolling.withOperators(), unrolling.parts());
    if (need.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Declare operators in place of these rules. A higher level binds tighter. The left operand"
            + " is the first parameter, and the right one the last:");
    if (rule.inferred().isEmpty()) {
      lines.add(
          "  in %s write %s"
              .formatted(
                  rule.name(),
                  Annotations.of(rule, Printer.print(unrolling.operand()), rule.ordered())));
    }
    for (Operator operator : unrolling.operators()) {
      lines.add(
          unrolling.parts().contains(operator.name())
              ? "  in " + operator.name() + " write " + declaration(operator, rule)
              : member(operator, rule));
    }
    lines.addAll(need.get().lines(rule));
    return lines;
  }

  private List<String> advice(Unrolling unrolling) {
    Rule rule = unrolling.rule();
    List<String> lines = new ArrayList<>();
    need(rule.mapExpressions(expr -> unrolling.loop()), Set.of())
        .ifPresent(
            need -> {
              lines.add("Write it as a loop: " + Printer.print(unrolling.loop()));
              lines.addAll(need.lines(rule));
            });
    Optional<Need> forOperators =
        rule.isToken() ? Optional.empty() : need(unrolling.withOperators(), Set.of());
    if (forOperators.isPresent()) {
      lines.add(
          (lines.isEmpty() ? "Declare" : "Or declare")
              + " its operators. A higher level binds tighter, and each can stand on a record or a static method:");
      lines.add(
          "  "
              + Annotations.of(
                  forOperators.get() == Need.PREFERENCE ? rule.withMode(Mode.PREFERRED) : rule,
                  Printer.print(unrolling.operand()),
                  rule.ordered())
              + " "
              + type(rule)
              + " "
              + rule.name()
              + "();");
      unrolling.operators().forEach(operator -> lines.add(member(operator, rule)));
      lines.addAll(forOperators.get() == Need.SEARCH ? Need.SEARCH.lines(rule) : List.of());
    }
    return lines;
  }

  private static String type(Rule rule) {
    return rule.valued() ? "Node" : "void";
  }

  private static String member(Operator operator, Rule rule) {
    return "  %s %s %s();".formatted(declaration(operator, rule), type(rule), operator.name());
  }

  private static String declaration(Operator operator, Rule rule) {
    Operator.Fixity fixity = operator.fixity();
    return "@%s(of = \"%s\", level = %s, value = %s%s)"
        .formatted(
            fixity.isInfix() ? "Infix" : fixity == Operator.Fixity.PREFIX ? "Prefix" : "Postfix",
            rule.name(),
            operator.level(),
            Annotations.string(Printer.print(operator.expr())),
            fixity == Operator.Fixity.INFIX_RIGHT ? ", assoc = Assoc.RIGHT" : "");
  }

  /** What else it takes for a rewritten rule to compile. */
  private enum Need {
    NOTHING,
    PREFERENCE,
    SEARCH;

    List<String> lines(Rule rule) {
      return switch (this) {
        case NOTHING -> List.of();
        case PREFERENCE ->
            List.of(
                "Then mark " + rule.name() + " @Preferred, since a text can be read in two ways.");
        case SEARCH -> List.of("Then set backtrack = true, since a decision has no proof.");
      };
    }
  }

  /** None if it is not even well-formed. */
  private Optional<Need> need(Rule rewritten, Set<String> dropped) {
    Optional<List<Code>> errors = newErrors(rewritten, dropped);
    if (errors.isEmpty()
        || errors.get().stream()
            .anyMatch(
                code ->
                    code != Code.AMBIGUOUS && code != Code.UNDECIDED && code != Code.LOOKAHEAD)) {
      return Optional.empty();
    }
    boolean preferable = rewritten.mode() == Mode.CHECKED && !rewritten.isToken();
    return Optional.of(
        errors.get().stream().allMatch(Code.LOOKAHEAD::equals)
            ? Need.NOTHING
            : preferable
                    && newErrors(rewritten.withMode(Mode.PREFERRED), dropped)
                        .filter(List::isEmpty)
                        .isPresent()
                ? Need.PREFERENCE
                : Need.SEARCH);
  }

  private Optional<List<Code>> newErrors(Rule rewritten, Set<String> dropped) {
    List<Rule> rules =
        grammar.rules().stream()
            .filter(each -> !dropped.contains(each.name()))
            .map(each -> each.name().equals(rewritten.name()) ? rewritten : each)
            .toList();
    return trial
        .apply(new Grammar(grammar.name(), rules, grammar.starts(), grammar.options()))
        .map(
            problems ->
                problems.stream()
                    .filter(
                        problem ->
                            problem.code().isError()
                                && (!faults.contains(problem.place())
                                    || problem.place().site().equals(rewritten.site())))
                    .map(Problem::code)
                    .toList());
  }
}
