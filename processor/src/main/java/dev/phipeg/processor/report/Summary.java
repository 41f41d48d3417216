package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.proof.Plan;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Classifies a grammar, by the highest rung that any of its checked decisions needs. */
final class Summary {
  private final Subject subject;
  private final List<Decision> decisions;
  private final List<Verdict.Proved> proved;
  private final int ordered;

  Summary(Subject subject, List<Decision> decisions) {
    this.subject = subject;
    this.decisions = decisions;
    this.proved = verdicts(Verdict.Proved.class);
    this.ordered =
        verdicts(Verdict.OrderedChoice.class).size() + verdicts(Verdict.OrderedRepeat.class).size();
  }

  private <T extends Verdict> List<T> verdicts(Class<T> kind) {
    return decisions.stream()
        .map(Decision::verdict)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** The execution is known just if all is proved. */
  String html(Optional<Execution> execution) {
    long errors = subject.notices().stream().filter(notice -> notice.code().isError()).count();
    String verdict = errors > 0 ? Html.badge("error", Html.count(errors, "error")) + " " : "";
    if (execution.isPresent()) {
      verdict += classification();
    } else {
      verdict +=
          subject.draft().isPresent()
              ? "What could be proved all the same is shown."
              : "The decisions are examined once the rules themselves are sound.";
    }
    StringBuilder facts = new StringBuilder();
    subject.grammar().ifPresent(grammar -> facts.append(Html.entry("Rules", rules(grammar))));
    if (!decisions.isEmpty()) {
      facts.append(Html.entry("Decisions", ladder()));
    }
    if (execution.isPresent()) {
      facts.append(Html.entry("Guards", guards()));
      facts.append(Html.entry("Memo tables", memoTables(execution.get().memoizedCount())));
    }
    return Html.tag("p", "verdict", verdict) + Html.tag("dl", "facts", facts.toString());
  }

  private String classification() {
    Plan plan = subject.draft().orElseThrow();
    boolean regular =
        plan.core().starts().stream().allMatch(plan.automata().linearity()::isRegular);
    String others = ordered > 0 ? "; the others are ordered." : ".";
    Verdict.Proved highest =
        proved.stream().max(Comparator.comparingInt(Verdict.Proved::height)).orElse(null);
    String sentence;
    if (highest == null) {
      sentence = Html.badge("ordered", "PEG") + " No decision needs a proof.";
    } else {
      // A decision that k terminals make may still need a guard, so it is not free of capture.
      boolean guarded = decisions.stream().anyMatch(Decision::isGuarded);
      String label = highest.terminals().isEmpty() && guarded ? "LL-regular" : highest.label();
      sentence = Html.badge("proved", label) + " Every checked decision is proved" + others;
    }
    return sentence + (regular ? " The language is regular." : "");
  }

  private static String rules(Grammar grammar) {
    long tokens = grammar.rules().stream().filter(Rule::isToken).count();
    return Html.count(grammar.rules().size() - tokens, "rule")
        + " and "
        + Html.count(tokens, "token")
        + ", starting at "
        + grammar.starts().stream().map(Part::link).collect(joining(", "));
  }

  private String ladder() {
    Map<String, Long> counts = new LinkedHashMap<>();
    proved.stream()
        .sorted(Comparator.comparingInt(Verdict.Proved::height))
        .forEach(each -> counts.merge(Html.badge("proved", each.label()), 1L, Long::sum));
    counts.put(Html.badge("ordered", "ordered"), (long) ordered);
    counts.put(
        Html.badge("plain", "no proof needed"), (long) verdicts(Verdict.AnyMatch.class).size());
    counts.put(Html.badge("error", "not proved"), (long) verdicts(Verdict.Unproved.class).size());
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(entry -> Html.tag("span", "tally", entry.getValue() + " " + entry.getKey()))
        .collect(joining(" "));
  }

  private String guards() {
    List<Verdict.Guarded> guards = proved.stream().flatMap(each -> each.guards().stream()).toList();
    if (guards.isEmpty()) {
      return verdicts(Verdict.Automaton.class).isEmpty()
          ? "None: a plain PEG accepts the same texts."
          : "None, but some predicates run as DFAs, which a plain PEG may read differently.";
    }
    Map<String, String> links = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      String name = decision.production().writtenName();
      if (decision.isGuarded()) {
        links.putIfAbsent(name, Html.link(decision.id(), Html.code(name)));
      }
    }
    long shown = guards.stream().filter(guard -> guard.lost().isPresent()).count();
    return guards.size()
        + " ("
        + (shown == guards.size() && shown > 1
            ? "each "
            : shown == guards.size() ? "" : shown + " ")
        + "with a text that a plain PEG would refuse), in "
        + String.join(", ", links.values());
  }

  private static String memoTables(int rules) {
    return rules == 0
        ? "None: backtracking can repeat only a bounded amount of work."
        : "For "
            + Html.count(rules, "rule")
            + ", used only once a parse has spent its budget of repeated work.";
  }
}
