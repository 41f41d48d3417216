package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Proof;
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

  private DecisionView() {}

  static String html(List<Decision> decisions, Notices notices) {
    Map<Finding, List<Decision>> groups = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      Finding finding = finding(decision, notices.on(decision));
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
    boolean tight = decision.production().copy() == Production.Copy.IN_TOKEN;
    String note = tight ? Html.tag("small", " inside a token") : "";
    return "<span id=\"" + decision.id() + "\">" + html + note + "</span>";
  }

  private static Finding finding(Decision decision, List<Notice> notices) {
    Verdict verdict = decision.verdict();
    String faults = notices.stream().map(Notice::html).collect(joining());
    if (verdict instanceof Verdict.Proved proved) {
      String guards =
          proved.guards().stream().map(each -> guard(decision.term(), each)).collect(joining());
      String kind = !notices.isEmpty() ? "error" : guards.isEmpty() ? "proved" : "guarded";
      return new Finding(Html.badge(kind, proved.label()), line(reason(proved)) + guards + faults);
    } else if (verdict instanceof Verdict.OrderedChoice choice) {
      return new Finding(Html.badge("ordered", "ordered"), order(decision.term(), choice.order()));
    } else if (verdict instanceof Verdict.OrderedRepeat) {
      return new Finding(
          Html.badge("ordered", "ordered"), line("Takes all that it can, and gives nothing back."));
    } else if (verdict instanceof Verdict.AnyMatch) {
      return new Finding(
          Html.badge("plain", "no proof needed"),
          line("Only predicates come here, and any match will do for them."));
    } else if (verdict instanceof Verdict.Automaton predicate) {
      return new Finding(
          Html.badge("plain", "DFA"),
          line("To match what this predicate looks for, " + DfaView.html(predicate.dfa())));
    }
    boolean ambiguous = notices.stream().anyMatch(notice -> notice.code() == Code.AMBIGUOUS);
    return new Finding(
        Html.badge("error", ambiguous ? "ambiguous" : "not proved"),
        notices.isEmpty() ? line("No proof was found. Mend the errors elsewhere first.") : faults);
  }

  private static String reason(Verdict.Proved proved) {
    if (proved.rung() == Proof.Rung.LL1) {
      return "The next character decides.";
    }
    boolean unguarded = proved.guards().isEmpty();
    if (proved.terminals().isPresent()) {
      int k = proved.terminals().getAsInt();
      return (k == 1 ? "The next terminal decides." : "The next " + k + " terminals decide.")
          + (unguarded ? " Trying the ways in turn needs no guard." : "");
    }
    return unguarded
        ? "Where one way matches, no later one leads to an accepted text."
        : "A regular set of the texts that can follow decides.";
  }

  private static String guard(Term term, Verdict.Guarded guarded) {
    String way = way(term, guarded.alternative());
    String where = guarded.guard().before() ? " before " : " after ";
    String test = Html.tag("b", "Guard") + where + way + ": " + DfaView.html(guarded.guard().dfa());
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
      return line(
          order instanceof Order.Irrelevant
              ? "The order does not matter: no two alternatives match at one place."
              : "Whether the order matters is not known.");
    }
    Overlap overlap = matters.example();
    String earlier = way(choice, Math.min(overlap.taken(), overlap.other()));
    String later = way(choice, Math.max(overlap.taken(), overlap.other()));
    String moved = ", but with " + later + " before " + earlier + " it would be ";
    return line(
        Html.tag("b", "The order matters:")
            + " "
            + example(overlap)
            + switch (matters.effect()) {
              case LOST -> " is accepted" + moved + "refused.";
              case GAINED -> " is refused" + moved + "accepted.";
              case REREAD -> " is read with " + earlier + ", though " + later + " matches too.";
            });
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
