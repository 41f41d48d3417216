package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;

/** Describes the DFA of a guard or a predicate. */
final class DfaView {
  private static final int MAX_STATES_SHOWN = 40;

  private DfaView() {}

  /** Starts in the middle of a sentence, and ends it. */
  static String html(Dfa dfa) {
    if (dfa.start() < 0) {
      return dfa.start() == Dfa.ACCEPT ? "it always passes." : "it never passes.";
    }
    int reach = dfa.reach();
    if (reach == 1) {
      return "next must be " + symbols(dfa.certain()) + ".";
    }
    String summary =
        "a DFA of "
            + Html.count(dfa.states().size(), "state")
            + (reach == Expr.UNBOUNDED
                ? " reads ahead as far as it takes."
                : " reads at most " + reach + " characters ahead.");
    return dfa.states().size() > MAX_STATES_SHOWN
        ? summary
        : summary + " " + Html.folded("Its states", table(dfa));
  }

  private static String table(Dfa dfa) {
    StringBuilder rows = new StringBuilder();
    for (int state = 0; state < dfa.states().size(); state++) {
      String edges =
          dfa.edges(state).stream()
              .map(
                  edge ->
                      Html.tag(
                          "span", "edge", symbols(edge.on()) + " → " + name(edge.target(), dfa)))
              .collect(joining(" "));
      rows.append(Html.entry(name(state, dfa), edges));
    }
    return Html.tag("dl", "states", rows + Html.entry("else", "fail"));
  }

  private static String name(int state, Dfa dfa) {
    return state == Dfa.ACCEPT ? "pass" : state == dfa.start() ? "start" : String.valueOf(state);
  }

  private static String symbols(CharSet set) {
    CharSet characters = set.intersect(CharSet.ANY);
    List<String> parts = new ArrayList<>();
    if (characters.equals(CharSet.ANY)) {
      parts.add("any character");
    } else if (characters.size() == 1) {
      parts.add(Html.code(Printer.quote(Character.toString(characters.first(0)))));
    } else if (!characters.isEmpty()) {
      parts.add(Html.code(Quotes.shorten(Printer.set(characters))));
    }
    if (set.contains(CharSet.END)) {
      parts.add("the end of the text");
    }
    return String.join(" or ", parts);
  }
}
