package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Stands a fresh private-use character in for each broken part of a grammar, so that the rest can
 * be analysed, and tells which findings might then be mere consequences.
 */
final class StandIns {
  private static final int FIRST = 0x10F000;
  private static final int AVAILABLE = 0xFFE;

  private final Set<Place> replaced = new HashSet<>();
  private boolean damaged;

  Expr replacing(Place place) {
    damaged = true;
    replaced.add(place);
    return new Expr.CharClass(CharSet.of(FIRST + (replaced.size() - 1) % AVAILABLE), place);
  }

  /** Notes that the grammar lacks something for which nothing stands in. */
  void noteLoss() {
    damaged = true;
  }

  boolean areIn(Expr expr) {
    return (expr instanceof Expr.CharClass && replaced.contains(expr.place()))
        || expr.children().stream().anyMatch(this::areIn);
  }

  /** Whether a finding about the mended grammar holds however the broken parts are repaired. */
  boolean isIndependent(Problem problem, Grammar grammar) {
    if (!damaged) {
      return true;
    }
    return switch (problem.code()) {
      case UNUSED_RULE, UNREACHABLE, UNDECIDED, LOOKAHEAD, SKIP, LIMIT -> false;
      case AMBIGUOUS, DECLARATION -> !isMentionedIn(problem) && !areReachedFrom(problem, grammar);
      default -> true;
    };
  }

  private boolean isMentionedIn(Problem problem) {
    String headline = Printer.visible(problem.headline());
    return problem.code() == Code.AMBIGUOUS
        && IntStream.range(0, Math.min(replaced.size(), AVAILABLE))
            .mapToObj(i -> Printer.visible(Character.toString(FIRST + i)))
            .anyMatch(headline::contains);
  }

  private boolean areReachedFrom(Problem problem, Grammar grammar) {
    Map<String, Rule> rules = grammar.rulesByName();
    Deque<Expr> open = new ArrayDeque<>();
    for (Rule rule : grammar.rules()) {
      rule.options().skip().ifPresent(open::add);
      if (rule.expressions().stream()
          .anyMatch(expr -> expr.place().site().equals(problem.place().site()))) {
        open.addAll(rule.expressions());
      }
    }
    Set<String> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Expr expr = open.remove();
      if (expr instanceof Expr.CharClass && replaced.contains(expr.place())) {
        return true;
      } else if (expr instanceof Expr.Ref call && seen.add(call.name())) {
        open.addAll(Objects.requireNonNull(rules.get(call.name())).expressions());
      }
      open.addAll(expr.children());
    }
    return false;
  }
}
