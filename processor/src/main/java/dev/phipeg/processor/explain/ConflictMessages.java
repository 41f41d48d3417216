package dev.phipeg.processor.explain;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Ambiguities;
import dev.phipeg.processor.witness.Ambiguity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes one message for each cause of conflicts, with its fixes. */
public final class ConflictMessages {
  private static final int MAX_OTHERS_SHOWN = 5;
  private static final long STEPS_FOR_TEXTS = 600_000;
  private static final long STEPS_PER_TEXT = 30_000;

  private ConflictMessages() {}

  /** Without trials there are no fixes, and no causes in common. */
  public static List<Problem> of(
      Grammar grammar, Network network, List<Conflict> conflicts, Optional<Trials> trials) {
    Budget budget = new Budget(STEPS_FOR_TEXTS);
    if (conflicts.isEmpty() || trials.isEmpty()) {
      return conflicts.stream().map(conflict -> describe(conflict, network, budget)).toList();
    }
    Fixes fixes = new Fixes(grammar, network, conflicts, trials.get());
    Map<Object, List<Conflict>> byCause = new LinkedHashMap<>();
    for (Conflict conflict : conflicts) {
      byCause
          .computeIfAbsent(
              fixes.cause(conflict).map(Object.class::cast).orElse(conflict.spot()),
              key -> new ArrayList<>())
          .add(conflict);
    }
    List<List<Conflict>> groups = List.copyOf(byCause.values());
    // The fixes that matter least are tried last, with the steps that are left.
    List<List<Fix>> likely = groups.stream().map(group -> fixes.likely(group.get(0))).toList();

    Ambiguities ambiguities = new Ambiguities(network);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      List<Conflict> group = groups.get(i);
      Conflict shown = group.get(0);
      Conflict described =
          fixes.cause(shown).isEmpty() ? withSameWords(shown, network, ambiguities, budget) : shown;
      Problem problem = describe(described, network, budget);
      List<String> details = new ArrayList<>(problem.details());
      details.addAll(others(group.subList(1, group.size())));
      details.addAll(fixes.cautions(shown, conflicts));
      Fixes.order(described, likely.get(i)).ifPresent(details::add);
      if (grammar.options().lookahead() > 0
          && likely.get(i).stream().anyMatch(fix -> fix.change().equals(Fix.BACKTRACK))) {
        details.add("To set backtrack, leave lookahead out.");
      }
      Stream.concat(likely.get(i).stream(), fixes.ordering(group.get(0)).stream())
          .forEach(fix -> details.addAll(fix.lines()));
      problems.add(new Problem(problem.code(), problem.place(), problem.headline(), details));
    }
    return problems;
  }

  /** With a text that still has two readings once the words of the grammar no longer clash. */
  private static Conflict withSameWords(
      Conflict conflict, Network network, Ambiguities ambiguities, Budget budget) {
    if (conflict.ambiguity().filter(Ambiguity::literalsDiffer).isEmpty() || budget.isSpent()) {
      return conflict;
    }
    Term decision = conflict.decision();
    List<Prover.Contest> contests =
        new Prover(network, budget).contests(decision, network.forksOf(decision), 0);
    return conflict.with(
        ambiguities
            .ofSameWords(decision, contests, budget.share(STEPS_PER_TEXT))
            .or(conflict::ambiguity));
  }

  private static Problem describe(Conflict conflict, Network network, Budget budget) {
    Term decision = conflict.decision();
    return conflict
        .ambiguity()
        .map(ambiguity -> DecisionMessages.ambiguous(conflict.production(), decision, ambiguity))
        .orElseGet(
            () ->
                DecisionMessages.undecided(
                    conflict.production(),
                    decision,
                    conflict.verdict(),
                    new Prover(network, budget)
                        .sharedPrefix(network.forksOf(decision), conflict.verdict(), budget)));
  }

  private static List<String> others(List<Conflict> others) {
    List<String> lines = new ArrayList<>();
    for (Conflict other : others.subList(0, Math.min(others.size(), MAX_OTHERS_SHOWN))) {
      lines.add(
          "The first fix also settles "
              + other
                  .ambiguity()
                  .map(found -> Annotations.string(found.text()))
                  .orElse(Quotes.of(other.decision()))
              + " in rule "
              + other.production().writtenName()
              + ".");
    }
    if (others.size() > MAX_OTHERS_SHOWN) {
      lines.add("It settles " + (others.size() - MAX_OTHERS_SHOWN) + " more of the kind.");
    }
    return lines;
  }
}
