package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.ir.Dfa;

/** Describes the DFA of a guard or a predicate. */
final class DfaView {
  private static final int MAX_STATES_SHOWN = 40;

  private DfaView() {}

  /** Starts in the middle of a sentence, and ends it. */
  static String html(Dfa dfa, Symbols symbols) {
    if (dfa.start() < 0) {
      return dfa.start() == Dfa.ACCEPT ? "it always passes." : "it never passes.";
    }
    int reach = dfa.reach();
    if (reach == 1) {
      return "next must be " + symbols.html(dfa.certain()) + ".";
    }
    String summary =
        "a DFA of "
            + Html.count(dfa.states().size(), "state")
            + (reach == Expr.UNBOUNDED
                ? " reads ahead as far as it takes."
                : " reads at most " + Html.count(reach, symbols.noun()) + " ahead.");
    return dfa.states().size() > MAX_STATES_SHOWN
        ? summary
        : summary + " " + Html.folded("Its states", table(dfa, symbols));
  }

  private static String table(Dfa dfa, Symbols symbols) {
    StringBuilder rows = new StringBuilder();
    for (int state = 0; state < dfa.states().size(); state++) {
      String edges =
          dfa.edges(state).stream()
              .map(
                  edge ->
                      Html.tag(
                          "span",
                          "edge",
                          symbols.html(edge.on()) + " → " + name(edge.target(), dfa)))
              .collect(joining(" "));
      rows.append(Html.entry(name(state, dfa), edges));
    }
    return Html.tag("dl", "states", rows + Html.entry("else", "fail"));
  }

  private static String name(int state, Dfa dfa) {
    return state == Dfa.ACCEPT ? "pass" : state == dfa.start() ? "start" : String.valueOf(state);
  }
}
