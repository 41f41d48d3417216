package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.report.Label.Family;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Says what holds of a grammar as a whole, and where to look. */
final class Summary {
  private static final int MAX_UNFOLDED = 20;

  private final Subject subject;
  private final List<Decision> decisions;
  private final SortedMap<Label, Integer> counts = new TreeMap<>();

  Summary(Subject subject, List<Decision> decisions) {
    this.subject = subject;
    this.decisions = decisions;
    decisions.stream()
        .map(decision -> decision.verdict().label())
        .filter(label -> label.family() != Family.AUTOMATON)
        .forEach(label -> counts.merge(label, 1, Integer::sum));
  }

  /** The execution is known just if there is a plan for a parser. */
  String html(Optional<Execution> execution) {
    long errors = subject.notices().stream().filter(notice -> notice.code().isError()).count();
    String verdict = errors > 0 ? Html.badge("error", Html.count(errors, "error")) + " " : "";
    StringBuilder facts = new StringBuilder();
    subject.grammar().ifPresent(grammar -> facts.append(Html.entry("Rules", rules(grammar))));
    if (!counts.isEmpty()) {
      facts.append(Html.entry("Decisions", tally()));
    }
    if (execution.isEmpty()) {
      verdict +=
          subject.draft().isPresent()
              ? "What could be proved all the same is shown."
              : "The decisions are examined once the rules themselves are sound.";
    } else if (plan().isSearched()) {
      verdict +=
          Html.badge("searched", "searched")
              + " Not every decision is proved, so the parser searches for the preferred reading."
              + " Its verdict is never wrong, but it refuses a text that takes the search past its"
              + " budget.";
      facts.append(Html.entry("Why a search", causes()));
    } else {
      verdict += proofs();
      facts.append(Html.entry("Guards", guards()));
      facts.append(Html.entry("Memo tables", memoTables(execution.get().memoizedCount())));
    }
    return Html.tag("p", "verdict", verdict) + Html.tag("dl", "facts", facts.toString());
  }

  private Plan plan() {
    return subject.draft().orElseThrow();
  }

  private boolean has(Family family) {
    return decisions.stream().anyMatch(decision -> decision.is(family));
  }

  private String proofs() {
    List<Label> proved = counts.keySet().stream().filter(label -> label.family().isRung()).toList();
    String sentences =
        (proved.isEmpty() && !has(Family.PREFERENCE)
                ? "No decision needs a proof"
                : "Every decision is proved" + (has(Family.ORDERED) ? " or ordered" : ""))
            + (has(Family.PREFERENCE)
                ? ": each text gets its preferred reading, in linear time."
                : ": each text has at most one reading, which is found in linear time.");
    if (!proved.isEmpty()) {
      sentences +=
          (has(Family.PREFERENCE) ? " Preferences aside, the" : " The")
              + " hardest proof is "
              + proved.get(proved.size() - 1).badge()
              + ".";
    }
    // A lexer's terminals may nest where its rules do not.
    boolean regular =
        plan().lexicon().map(lexicon -> lexicon.called().isEmpty()).orElse(true)
            && plan().core().starts().stream().allMatch(plan().automata().linearity()::isRegular);
    return sentences + (regular ? " The language is regular." : "");
  }

  private static String rules(Grammar grammar) {
    long tokens = grammar.rules().stream().filter(Rule::isToken).count();
    return Html.count(grammar.rules().size() - tokens, "rule")
        + " and "
        + Html.count(tokens, "token")
        + ", starting at "
        + grammar.starts().stream().map(Part::link).collect(joining(", "));
  }

  private String tally() {
    return counts.entrySet().stream()
        .map(entry -> Html.tag("span", "tally", entry.getValue() + " " + entry.getKey().badge()))
        .collect(joining(" "));
  }

  private String causes() {
    if (has(Family.SEARCHED)) {
      return "No guard was found for a decision in " + links(each -> each.is(Family.SEARCHED));
    }
    return has(Family.OUT_OF_STEPS)
        ? "The analysis reached its step limit in " + links(each -> each.is(Family.OUT_OF_STEPS))
        : "The grammar is too large to be proved within the limits of the analysis.";
  }

  private String guards() {
    List<Verdict.Guarded> guards =
        decisions.stream().flatMap(each -> each.verdict().guards().stream()).toList();
    if (guards.isEmpty()) {
      return has(Family.AUTOMATON)
          ? "None, but some predicates run as DFAs, which a plain PEG may read differently."
          : plan().lexicon().isPresent()
              ? "None: the first way that matches is always right."
              : "None: a plain PEG accepts the same texts.";
    }
    long shown = guards.stream().filter(guard -> guard.lost().isPresent()).count();
    String which = shown < guards.size() ? shown + " " : shown > 1 ? "each " : "";
    return guards.size()
        + (shown == 0 ? "" : " (" + which + "with a text that a plain PEG would refuse)")
        + ", in "
        + links(Decision::isGuarded);
  }

  /** To the first such decision of each rule. */
  private String links(Predicate<Decision> wanted) {
    Map<String, String> links = new LinkedHashMap<>();
    decisions.stream()
        .filter(wanted)
        .forEach(each -> links.putIfAbsent(each.production().writtenName(), each.link()));
    return Html.list(List.copyOf(links.values()), "rule", MAX_UNFOLDED);
  }

  private static String memoTables(int rules) {
    return rules == 0
        ? "None: backtracking can repeat only a bounded amount of work."
        : "For "
            + Html.count(rules, "rule")
            + ", used only once a parse has spent its budget of repeated work.";
  }
}
