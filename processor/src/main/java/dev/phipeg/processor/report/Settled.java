package dev.phipeg.processor.report;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.witness.Ambiguity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows the ambiguities that preferences settle. */
final class Settled {
  private static final int MAX_UNFOLDED = 12;

  private Settled() {}

  /** A line for each, with a link to its decision; none if there are none. */
  static Optional<Card> of(List<Decision> decisions) {
    Map<List<String>, String> rows = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      for (Ambiguity ambiguity : decision.verdict().settled()) {
        rows.putIfAbsent(
            List.of(decision.production().writtenName(), ambiguity.text()),
            Html.entry(decision.link(), text(ambiguity)));
      }
    }
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    String list = Html.tag("dl", "states", String.join("", rows.values()));
    return Optional.of(
        new Card(
            "settled",
            "Settled ambiguities",
            Html.tag("p", "Each of these texts has two readings. Its rule shows which one wins.")
                + (rows.size() <= MAX_UNFOLDED
                    ? list
                    : Html.folded(Html.count(rows.size(), "text"), list))));
  }

  /** With both readings. */
  static String html(Ambiguity ambiguity) {
    return Html.tag(
        "div",
        "settled",
        Html.tag("div", "line", text(ambiguity) + " has two readings.")
            + Html.tag(
                "dl",
                "states",
                Html.entry("wins", Html.code(ambiguity.first()))
                    + Html.entry("loses", Html.code(ambiguity.second()))));
  }

  private static String text(Ambiguity ambiguity) {
    return Html.tag("samp", Html.text('"' + Quotes.escape(ambiguity.text()) + '"'));
  }
}
