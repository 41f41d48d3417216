package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.witness.Gap;
import dev.phipeg.processor.witness.Order;
import dev.phipeg.processor.witness.Overlap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Words the decisions of one rule. Those of which the same is said share an entry. */
final class DecisionView {
  /** A longer alternative is named by its number. */
  private static final int MAX_QUOTED = 32;

  private record Finding(String badge, String html) {}

  private final Notices notices;
  private final Symbols symbols;

  DecisionView(Notices notices, Symbols symbols) {
    this.notices = notices;
    this.symbols = symbols;
  }

  String html(List<Decision> decisions) {
    Map<Finding, List<Decision>> groups = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      Finding finding = finding(decision);
      groups.computeIfAbsent(finding, key -> new ArrayList<>()).add(decision);
    }
    StringBuilder entries = new StringBuilder();
    groups.forEach(
        (finding, group) -> {
          String names = group.stream().map(DecisionView::name).collect(joining(" "));
          entries.append(
              Html.entry(finding.badge(), Html.tag("div", "names", names) + finding.html()));
        });
    return decisions.isEmpty() ? "" : Html.tag("dl", "decisions", entries.toString());
  }

  private static String name(Decision decision) {
    Term term = decision.term();
    String html = Html.code(Quotes.of(term));
    if (decision.isImplied()) {
      html =
          decision.production().role() == Production.Role.PREFIXED
              ? "a prefix operator or the operand"
              : term instanceof Term.Choice ? "which operator" : "another operator or none";
    } else if (term instanceof Term.Repeat loop && loop.body().place().equals(term.place())) {
      html += Html.tag("small", loop.max() == 1 ? " (empty or not)" : " (one more item)");
    }
    String note =
        switch (decision.production().copy()) {
          case IN_TOKEN -> Html.tag("small", " inside a token");
          case IN_SKIP -> Html.tag("small", " under a @Skip");
          case FROM_LEVEL -> Html.tag("small", " from a level on");
          case BY_CALLER -> Html.tag("small", " for some callers");
          case ORIGINAL -> "";
        };
    return "<span id=\"" + decision.id() + "\">" + html + note + "</span>";
  }

  private Finding finding(Decision decision) {
    Verdict verdict = decision.verdict();
    List<Notice> faults = notices.on(decision);
    boolean ambiguous = faults.stream().anyMatch(notice -> notice.code() == Code.AMBIGUOUS);
    String label = ambiguous ? "ambiguous" : verdict.label().text();
    boolean explained = verdict instanceof Verdict.Unproved && !faults.isEmpty();
    return new Finding(
        faults.isEmpty() ? verdict.label().badge() : Html.badge("error", label),
        (explained ? "" : line(reason(decision.term(), verdict)))
            + verdict.settled().stream().map(Settled::html).collect(joining())
            + verdict.guards().stream().map(each -> guard(decision.term(), each)).collect(joining())
            + faults.stream().map(Notice::html).collect(joining()));
  }

  private String reason(Term term, Verdict verdict) {
    if (verdict instanceof Verdict.Proved proved) {
      return proof(proved);
    } else if (verdict instanceof Verdict.Preferred) {
      return (term instanceof Term.Repeat
              ? "Where both lead to a whole parse, " + way(term, 0) + " wins over none."
              : "Where two ways lead to a whole parse, the earlier wins.")
          + (verdict.settled().isEmpty() ? " No text was found for which they do." : "");
    } else if (verdict instanceof Verdict.Searched searched) {
      return searched
          .gap()
          .map(gap -> gap(term, gap))
          .orElse("Searched only because other decisions have no proof.");
    } else if (verdict instanceof Verdict.OrderedChoice choice) {
      return order(term, choice.order());
    } else if (verdict instanceof Verdict.OrderedRepeat) {
      return "Takes all that it can, and gives nothing back.";
    } else if (verdict instanceof Verdict.Automaton predicate) {
      return "To match what this predicate looks for, " + DfaView.html(predicate.dfa(), symbols);
    }
    return verdict instanceof Verdict.AnyMatch
        ? verdict.label().family().meaning(symbols)
        : "No proof was found. Mend the errors elsewhere first.";
  }

  private String proof(Verdict.Proved proved) {
    Label label = proved.label();
    int k = label.k();
    return switch (label.family()) {
      case NEXT_SYMBOL -> "The next " + symbols.noun() + " decides.";
      case TERMINALS ->
          (k == 1
                  ? "The next terminal decides, though its first character may not."
                  : "The next " + k + " terminals decide.")
              + (proved.guards().isEmpty() ? " Trying the ways in turn needs no guard" : "")
              + proved.procedures().stream()
                  .mapToObj(calls -> ": it is LL(" + calls + "p) too")
                  .collect(joining())
              + (proved.guards().isEmpty() ? "." : "");
      case PROCEDURES ->
          "The ways differ within the first "
              + (k == 1 ? "rule or terminal" : k + " rules or terminals")
              + " that they call, so they are tried in turn.";
      case NO_CAPTURE -> "Where one way matches, no later one leads to an accepted text.";
      default -> "A way can match and yet be wrong, and the text ahead tells when.";
    };
  }

  private static String gap(Term term, Gap gap) {
    if (gap.outOfSteps()) {
      return "The analysis reached its step limit before it found a guard.";
    }
    String shared = Html.tag("samp", Html.text('"' + Quotes.escape(gap.shared()) + '"'));
    return "No guard was found that tells "
        + way(term, gap.alternative())
        + " from "
        + (term instanceof Term.Repeat ? "what comes after it" : way(term, gap.rival()))
        + (gap.shared().isEmpty() ? "." : ". Both can begin with " + shared + ".");
  }

  private String guard(Term term, Verdict.Guarded guarded) {
    String way = way(term, guarded.alternative());
    String where = guarded.guard().before() ? " before " : " after ";
    String test =
        Html.tag("b", "Guard") + where + way + ": " + DfaView.html(guarded.guard().dfa(), symbols);
    String lost =
        guarded
            .lost()
            .map(
                overlap ->
                    "A plain PEG would refuse "
                        + example(overlap)
                        + ": "
                        + way
                        + " matches at the mark, but "
                        + (term instanceof Term.Repeat
                            ? "must be left out"
                            : way(term, overlap.taken()) + " is right")
                        + ".")
            .orElse("No text was found that a plain PEG would lose here.");
    return Html.tag("div", "guard", line(test) + line(lost));
  }

  private static String order(Term choice, Order order) {
    if (!(order instanceof Order.Matters matters)) {
      return order instanceof Order.Irrelevant
          ? "The order does not matter: no two alternatives match at one place."
          : "Whether the order matters is not known.";
    }
    Overlap overlap = matters.example();
    String earlier = way(choice, Math.min(overlap.taken(), overlap.other()));
    String later = way(choice, Math.max(overlap.taken(), overlap.other()));
    String moved = ", but with " + later + " before " + earlier + " it would be ";
    return Html.tag("b", "The order matters:")
        + " "
        + example(overlap)
        + switch (matters.effect()) {
          case LOST -> " is accepted" + moved + "refused.";
          case GAINED -> " is refused" + moved + "accepted.";
          case REREAD -> " is read with " + earlier + ", though " + later + " matches too.";
        };
  }

  private static String way(Term decision, int index) {
    if (decision instanceof Term.Repeat loop) {
      return loop.max() == 1 ? "the optional part" : "one more round";
    }
    Term way = decision.children().get(index);
    // The ways among operators are written elsewhere, and in no order.
    boolean counted =
        way.place().site().equals(decision.place().site()) && !way.place().equals(decision.place());
    return counted && Quotes.of(way).length() > MAX_QUOTED
        ? "alternative " + (index + 1)
        : Html.code(Quotes.of(way));
  }

  /** As a Java string, with a mark on what the way that is not taken matches. */
  private static String example(Overlap overlap) {
    String text = overlap.text();
    String marked = Quotes.escape(text.substring(overlap.start(), overlap.end()));
    return Html.tag(
        "samp",
        Html.text('"' + Quotes.escape(text.substring(0, overlap.start())))
            + Html.tag("mark", Html.text(marked))
            + Html.text(Quotes.escape(text.substring(overlap.end())) + '"'));
  }

  private static String line(String html) {
    return Html.tag("div", "line", html);
  }
}
