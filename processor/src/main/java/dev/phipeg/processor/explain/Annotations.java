package dev.phipeg.processor.explain;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Reservation;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes the annotations of a changed rule, ready to paste into Java. */
final class Annotations {
  private Annotations() {}

  /** All annotations of a rule, with another text for its expression. */
  static String of(Rule rule, String expression, boolean ordered) {
    List<String> all = new ArrayList<>();
    if (ordered && !rule.isToken()) {
      all.add("@Ordered");
    } else if (rule.mode() == Mode.PREFERRED) {
      all.add("@Preferred");
    }
    rule.skip().ifPresent(skip -> all.add("@Skip(" + string(skip.place().site().text()) + ")"));
    if (rule.kind() == Rule.Kind.IDENTIFIER) {
      all.add(identifier(rule.reservation()));
    }
    boolean labelled = rule.isToken() && !("." + rule.name()).endsWith("." + rule.label());
    Optional<String> name = labelled ? Optional.of(rule.label()) : rule.title();
    String value = string(oneLine(expression));
    all.add(
        (rule.isToken() ? "@Token(" : "@Rule(")
            + name.map(own -> "value = " + value + ", name = " + string(own)).orElse(value)
            + ")");
    return String.join(" ", all);
  }

  private static String identifier(Reservation reservation) {
    List<String> lists = new ArrayList<>();
    if (!reservation.allow().isEmpty()) {
      lists.add("allow = " + strings(reservation.allow()));
    }
    if (!reservation.reserve().isEmpty()) {
      lists.add("reserve = " + strings(reservation.reserve()));
    }
    return "@Identifier" + (lists.isEmpty() ? "" : "(" + String.join(", ", lists) + ")");
  }

  private static String strings(List<String> texts) {
    return texts.stream().map(Annotations::string).collect(Collectors.joining(", ", "{", "}"));
  }

  static String string(String text) {
    return "\"" + Quotes.escape(text) + "\"";
  }

  /** A line end stays where it may end a comment, or stand in a literal or a class. */
  private static String oneLine(String expression) {
    String joined = expression.strip().replaceAll("\\s*\\R\\s*", " ");
    return read(joined).equals(read(expression)) ? joined : expression;
  }

  private static Optional<String> read(String expression) {
    try {
      return Optional.of(Printer.print(Notation.read(new Site("", "", expression))));
    } catch (SyntaxException e) {
      return Optional.empty();
    }
  }

  /** The text of the expression that holds a choice, with / for each of that choice's bars. */
  static String withSlashes(Expr.Choice choice) {
    char[] text = choice.place().site().text().toCharArray();
    List<Expr> alternatives = choice.alternatives();
    for (int i = 1; i < alternatives.size(); i++) {
      boolean comment = false;
      for (int at = alternatives.get(i - 1).place().end();
          at < alternatives.get(i).place().start();
          at++) {
        comment = text[at] == '#' || (comment && text[at] != '\n' && text[at] != '\r');
        text[at] = text[at] == '|' && !comment ? '/' : text[at];
      }
    }
    return new String(text);
  }
}
