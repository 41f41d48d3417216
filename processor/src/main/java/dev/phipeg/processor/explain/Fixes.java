package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.witness.Matches;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Proposes changes that settle a decision, each only after it has been seen to work. */
public final class Fixes {

  private static final int STEPS_TO_MATCH = 100_000;

  private static final String LAST_RESORT =
      "Rewrite it so that what comes next tells the ways apart, or mark the grammar @Ordered and"
          + " write / for each |.";

  private record Candidate(String advice, Grammar grammar) {}

  private final Grammar grammar;
  private final List<Failure> failures;
  private final Function<Grammar, Optional<List<Problem>>> analysis;

  public Fixes(
      Grammar grammar,
      List<Failure> failures,
      Function<Grammar, Optional<List<Problem>>> analysis) {
    this.grammar = grammar;
    this.failures = failures;
    this.analysis = analysis;
  }

  public Problem addTo(Failure failure) {
    Problem problem = failure.problem();
    if (problem.code() == Code.LOOKAHEAD) {
      return problem;
    }
    List<String> advice = new ArrayList<>();
    for (Candidate candidate :
        failure
            .production()
            .rule()
            .map(rule -> candidates(rule, failure.decision()))
            .orElse(List.of())) {
      if (works(candidate.grammar(), failure)) {
        advice.add(candidate.advice());
      }
    }
    String aim =
        failure.decision() instanceof Term.Repeat loop
            ? loop.max() == 1
                ? "To take it whenever it matches, "
                : "To go on whenever it matches, "
            : "To settle it, ";
    List<String> details = new ArrayList<>(problem.details());
    details.add(advice.isEmpty() ? LAST_RESORT : aim + join(advice) + ".");
    return new Problem(problem.code(), problem.place(), problem.headline(), details);
  }

  private static String join(List<String> advice) {
    return String.join(advice.get(0).contains(", so that") ? ", or " : " or ", advice);
  }

  /**
   * It works if all that is left are failures that were there before, at other decisions, and the
   * example is still accepted.
   */
  private boolean works(Grammar changed, Failure failure) {
    Set<Place> others = new HashSet<>();
    failures.forEach(each -> others.add(each.problem().place()));
    others.remove(failure.problem().place());
    return analysis
            .apply(changed)
            .filter(
                left ->
                    left.stream()
                        .allMatch(each -> !each.code().isError() || others.contains(each.place())))
            .isPresent()
        && failure.example().map(text -> accepts(changed, text)).orElse(true);
  }

  private static boolean accepts(Grammar grammar, String text) {
    Core core = Lowering.lower(grammar);
    try {
      return core.starts().stream()
          .anyMatch(new Matches(core, text, new Budget(STEPS_TO_MATCH))::cover);
    } catch (Budget.Exhausted e) {
      return false;
    }
  }

  private List<Candidate> candidates(Rule rule, Term decision) {
    List<Candidate> candidates = new ArrayList<>();
    Place place = decision.place();
    List<Expr> written = new ArrayList<>();
    rule.expressions().forEach(expr -> expr.walk(each -> written.add(each)));
    written.removeIf(each -> !each.place().equals(place));
    boolean bar =
        written.stream().anyMatch(each -> each instanceof Expr.Choice choice && choice.bar());
    if (decision instanceof Term.Choice) {
      identifierFor(decision).ifPresent(candidates::add);
    }
    if (rule.ordered() ? bar : grammar.declares(rule)) {
      String mark =
          rule.ordered() ? "" : "mark " + rule.name() + " @Ordered" + (bar ? " and " : "");
      String first =
          decision instanceof Term.Choice
              ? ", so that the first alternative that matches wins"
              : "";
      UnaryOperator<Expr> slash =
          each ->
              each instanceof Expr.Choice choice && each.place().equals(place)
                  ? new Expr.Choice(choice.alternatives(), false, place)
                  : each;
      candidates.add(
          new Candidate(
              mark + (bar ? "write / for |" : "") + first,
              changed(rule, rule.kind(), true, slash)));
    }
    for (Expr each : written) {
      if (each instanceof Expr.Repeat loop
          && (loop.max() == Expr.UNBOUNDED || (loop.min() == 0 && loop.max() == 1))) {
        Expr greedy = greedy(loop);
        String text = loop.max() == 1 ? "(" + Printer.print(greedy) + ")" : Printer.print(greedy);
        candidates.add(
            new Candidate(
                "write " + text,
                changed(
                    rule, rule.kind(), rule.ordered(), old -> old.equals(loop) ? greedy : old)));
      }
    }
    return candidates;
  }

  private static Expr greedy(Expr.Repeat loop) {
    Expr start =
        loop.body() instanceof Expr.Sequence sequence && !sequence.items().isEmpty()
            ? sequence.items().get(0)
            : loop.body();
    Expr stop = new Expr.Lookahead(start.rewrite(Expr::bare), false, loop.place());
    return loop.max() == 1
        ? new Expr.Choice(List.of(loop.body(), stop), true, loop.place())
        : new Expr.Sequence(List.of(loop, stop), loop.place());
  }

  /** For a keyword against a name: the first token in the decision that could be the identifier. */
  private Optional<Candidate> identifierFor(Term decision) {
    if (grammar.rules().stream()
        .anyMatch(rule -> rule.kind() == Rule.Kind.IDENTIFIER && grammar.declares(rule))) {
      return Optional.empty();
    }
    Map<String, Rule> rules = grammar.rulesByName();
    Deque<String> pending = new ArrayDeque<>(Core.callsIn(decision));
    Set<String> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      Rule rule = rules.get(pending.remove());
      if (rule != null
          && rule.isToken()
          && grammar.declares(rule)
          && startsWithLetters(rule.expr())) {
        return Optional.of(
            new Candidate(
                "mark " + rule.name() + " @Identifier, so that it matches no keyword",
                changed(rule, Rule.Kind.IDENTIFIER, true, UnaryOperator.identity())));
      } else if (rule != null && !rule.isToken()) {
        rule.expr()
            .walk(
                each -> {
                  if (each instanceof Expr.Ref ref && seen.add(ref.name())) {
                    pending.add(ref.name());
                  }
                });
      }
    }
    return Optional.empty();
  }

  private static boolean startsWithLetters(Expr expr) {
    return expr instanceof Expr.CharClass chars
        ? chars.set().contains('a') || chars.set().contains('A')
        : !expr.children().isEmpty() && startsWithLetters(expr.children().get(0));
  }

  private Grammar changed(Rule rule, Rule.Kind kind, boolean ordered, UnaryOperator<Expr> change) {
    Rule replacement =
        rule.withKind(kind)
            .withMode(ordered ? Mode.ORDERED : rule.mode())
            .mapExpressions(expr -> expr.rewrite(change));
    return grammar.mapRules(each -> each.name().equals(rule.name()) ? replacement : each);
  }
}
