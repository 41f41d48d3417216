package dev.phipeg.processor.declare;

import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Characters;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.notation.SyntaxHints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of what is legal, but can only have been meant otherwise. */
final class Pitfalls {
  private static final CharSet DIGITS = CharSet.range('0', '9');
  private static final Pattern QUOTED_RANGE = Pattern.compile("(['\"])(\\w)\\1-\\1(\\w)\\1");

  private final Map<String, Rule> rules;
  private final Map<String, Binding> bindings;
  private final List<Problem> problems = new ArrayList<>();

  private Pitfalls(Grammar grammar, Map<String, Binding> bindings) {
    this.rules = grammar.rulesByName();
    this.bindings = bindings;
  }

  static List<Problem> in(Grammar grammar, Map<String, Binding> bindings) {
    Pitfalls pitfalls = new Pitfalls(grammar, bindings);
    grammar.options().skip().ifPresent(skip -> skip.walk(pitfalls::checkRanges));
    for (Rule rule : grammar.rules()) {
      rule.allExpressions().forEach(expr -> expr.walk(pitfalls::checkRanges));
      pitfalls.checkDigits(rule.name(), rule.expr());
      rule.operators().forEach(operator -> pitfalls.checkDigits(operator.name(), operator.expr()));
    }
    return List.copyOf(pitfalls.problems);
  }

  private void checkRanges(Expr expr) {
    if (expr instanceof Expr.CharClass chars) {
      checkQuotedRange(chars.place());
    } else if (expr instanceof Expr.Sequence sequence) {
      checkDottedRanges(sequence.items());
    }
  }

  /** Finds {@code ["a"-"z"]}, where the dash joins two quotes. */
  private void checkQuotedRange(Place place) {
    Matcher quoted = QUOTED_RANGE.matcher(place.text());
    if (place.text().startsWith("[") && quoted.find()) {
      problems.add(
          Problem.of(
              Code.NOTATION,
              place,
              "this dash makes a range from one quote to the next",
              "A class has no quotes or commas: write [%s-%s]."
                  .formatted(quoted.group(2), quoted.group(3))));
    }
  }

  /** Finds {@code 'a'..'z'}, with no blank between its dots. */
  private void checkDottedRanges(List<Expr> items) {
    for (int i = 0; i + 3 < items.size(); i++) {
      Expr from = items.get(i).bare();
      Expr to =
          items.get(i + 3).bare() instanceof Expr.Repeat loop ? loop.body() : items.get(i + 3);
      Place place = from.place().through(to.place());
      SyntaxHints.range(from, to)
          .filter(
              unused ->
                  place
                      .site()
                      .text()
                      .substring(from.place().end(), to.place().start())
                      .strip()
                      .equals(".."))
          .ifPresent(
              range ->
                  problems.add(
                      Problem.of(
                          Code.NOTATION,
                          place,
                          "this is no range: it matches four characters, since each dot is any character",
                          "A range is written "
                              + Printer.set(range)
                              + ". If the dots are meant, put a blank between them.")));
    }
  }

  /** Finds a char that can only be a digit, and that widens to a number. */
  private void checkDigits(String name, Expr expr) {
    expr.walk(
        part -> {
          if (part instanceof Expr.Bound bound
              && bound.yields() != Yield.TEXT
              && bound.bare() instanceof Expr.Ref call) {
            Slot slot = binding(name).slots().get(bound.slot());
            if (isNumber(slot.element()) && isDigit(call)) {
              problems.add(
                  Problem.of(
                      Code.CONVERSION,
                      call.place(),
                      "%s gives a digit as a char, so %s gets its code, such as 55 for '7'"
                          .formatted(call.name(), slot.name()),
                      "For the number that the digit spells, make " + call.name() + " an int."));
            }
          }
        });
  }

  private static boolean isNumber(TypeName type) {
    return Set.of(TypeName.INT, TypeName.LONG, TypeName.FLOAT, TypeName.DOUBLE).contains(type);
  }

  private boolean isDigit(Expr.Ref call) {
    return binding(call.name()).type().box().equals(TypeName.CHAR.box())
        && Characters.single(call, rules, this::keepsItsCharacter)
            .filter(DIGITS::containsAll)
            .isPresent();
  }

  /** An action may give any other character. */
  private boolean keepsItsCharacter(Rule rule) {
    Action action = binding(rule.name()).action();
    return action instanceof Action.Pass || action instanceof Action.None;
  }

  private Binding binding(String name) {
    return Objects.requireNonNull(bindings.get(name), name);
  }
}
