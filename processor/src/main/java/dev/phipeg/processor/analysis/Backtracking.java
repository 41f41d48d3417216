package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.explain.InferredChoices;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Plans a grammar that may search: by proofs if each decision has one, and else by the search. */
final class Backtracking {
  private static final long STEPS_FOR_AUTOMATA = 600_000;

  private Backtracking() {}

  /** Unless the grammar is {@code intact}, no proof is attempted. */
  static Plan plan(Grammar grammar, Lowered lowered, Budget budget, boolean intact) {
    Planner planner;
    try {
      planner = Planner.of(lowered, budget);
    } catch (ProblemException tooLarge) {
      Checks checks = lowered.checks();
      return Plan.searched(
              grammar,
              Network.coarse(
                  checks.wellFormed().orElseThrow(),
                  checks.leftCalls(),
                  lowered.spelling(),
                  budget.share(STEPS_FOR_AUTOMATA)))
          .withLexicon(lowered.lexicon());
    }
    Optional<Plan> proved = intact ? proved(grammar, lowered, planner) : Optional.empty();
    return proved
        .map(plan -> withoutTheOption(plan, budget).orElse(plan))
        .orElseGet(() -> Plan.searched(grammar, planner.network).withLexicon(lowered.lexicon()));
  }

  private static Optional<Plan> proved(Grammar grammar, Lowered lowered, Planner planner) {
    return Optional.of(planner.prove(spot -> true, spot -> true))
        .filter(Decisions::areProved)
        .map(
            found -> new Plan(grammar, found.network, found.proofs).withLexicon(lowered.lexicon()));
  }

  /** The plan that the grammar has without the option, if it has one that may differ. */
  private static Optional<Plan> withoutTheOption(Plan plan, Budget budget) {
    Grammar grammar = plan.grammar();
    boolean reorders =
        grammar.rules().stream().anyMatch(rule -> !inCheckedOrder(rule).equals(rule));
    if (!reorders && plan.core().productions().stream().noneMatch(each -> leansOnIt(each, plan))) {
      return Optional.empty();
    }
    List<Rule> rules =
        grammar.rules().stream()
            .map(rule -> grammar.declares(rule) ? rule.withOptions(unset(rule.options())) : rule)
            .map(rule -> rule.options().backtrack() ? rule : inCheckedOrder(rule))
            .toList();
    Lowered plain =
        Lowered.of(new Grammar(grammar.name(), rules, grammar.starts(), unset(grammar.options())));
    return proved(grammar, plain, Planner.of(plain, budget));
  }

  private static boolean leansOnIt(Production production, Plan plan) {
    return production.rule().filter(rule -> rule.mode() == Mode.PREFERRED).isEmpty()
        && production
            .body()
            .contains(term -> plan.proofs(term).stream().anyMatch(Proof::preferred));
  }

  /** The constants of an enum stand by name unless they are preferred. */
  private static Rule inCheckedOrder(Rule rule) {
    return rule.mode() == Mode.CHECKED
        ? InferredChoices.sorted(rule, Comparator.naturalOrder())
        : rule;
  }

  private static Options unset(Options old) {
    return new Options(
        old.owner(), old.skip(), old.lookahead(), old.maxDepth(), old.lexer(), false);
  }
}
