package dev.phipeg.processor.declare;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Stands a fresh private-use character in for each broken part of a grammar, so that the rest can
 * be analysed, and tells which findings might then be mere consequences.
 */
final class StandIns {
  private static final int FIRST = 0x10F000;
  private static final int AVAILABLE = 0xFFE;

  private final Set<Place> replaced = new HashSet<>();
  private final Map<String, String> printed = new LinkedHashMap<>();
  private boolean damaged;

  Expr replacing(Place place) {
    damaged = true;
    replaced.add(place);
    int character = FIRST + (replaced.size() - 1) % AVAILABLE;
    Expr standIn = new Expr.CharClass(CharSet.of(character), place);
    String name = place.text().matches("[\\w.]+") ? place.text() : place.site().owner();
    printed.put(Quotes.escape(Character.toString(character)), "<" + name + ">");
    printed.put(Quotes.escape(Printer.print(standIn)), Quotes.escape(place.text()));
    printed.put(Printer.print(standIn), Printer.visible(place.text()));
    printed.put(Printer.visible(Character.toString(character)), "<" + name + ">");
    return standIn;
  }

  /** Notes that the grammar lacks something for which nothing stands in. */
  void noteLoss() {
    damaged = true;
  }

  boolean areIn(Expr expr) {
    return (expr instanceof Expr.CharClass && replaced.contains(expr.place()))
        || expr.children().stream().anyMatch(this::areIn);
  }

  /** The finding with what was written in place of each stand-in that it quotes. */
  private Problem asWritten(Problem problem) {
    List<String> lines = new ArrayList<>(problem.details());
    lines.add(0, problem.headline());
    printed.forEach((standIn, written) -> lines.replaceAll(line -> line.replace(standIn, written)));
    return new Problem(
        problem.code(), problem.place(), lines.get(0), lines.subList(1, lines.size()));
  }

  /** The finding as it is to be shown, unless it may be a mere consequence. */
  Optional<Problem> review(Problem problem, Grammar grammar) {
    return isIndependent(problem, grammar) ? Optional.of(asWritten(problem)) : Optional.empty();
  }

  /** Whether a finding about the mended grammar holds however the broken parts are repaired. */
  private boolean isIndependent(Problem problem, Grammar grammar) {
    if (!damaged) {
      return true;
    }
    return switch (problem.code()) {
      case UNUSED_RULE, UNDECIDED, LOOKAHEAD, LIMIT -> false;
      case AMBIGUOUS, DECLARATION, UNREACHABLE, SKIP -> !areReachedFrom(problem, grammar);
      default -> true;
    };
  }

  private boolean areReachedFrom(Problem problem, Grammar grammar) {
    Map<String, Rule> rules = grammar.rulesByName();
    Deque<Expr> open = new ArrayDeque<>();
    for (Rule rule : grammar.rules()) {
      rule.options().skip().ifPresent(open::add);
      rule.skip().ifPresent(open::add);
      if (rule.allExpressions().stream()
          .anyMatch(expr -> expr.place().site().equals(problem.place().site()))) {
        open.addAll(rule.allExpressions());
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
