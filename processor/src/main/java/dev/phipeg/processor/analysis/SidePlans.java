package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The plans for the searches that a parser makes beside its parse: through a text with errors, and
 * through the text of a piece.
 */
public final class SidePlans {
  private static final long STEPS_FOR_AUTOMATA = 6_000_000;

  private SidePlans() {}

  /**
   * If the grammar has a recovery that counts: the same grammar, with its recoveries as further
   * starts after the real ones.
   */
  public static Optional<Plan> recovery(Plan plan) {
    Set<String> rules = new HashSet<>();
    for (Production production : plan.core().productions()) {
      production
          .rule()
          .filter(rule -> !rule.recoveries().isEmpty())
          .ifPresent(rule -> rules.add(rule.name()));
    }
    if (rules.isEmpty()) {
      return Optional.empty();
    }
    Core lowered =
        plan.lexicon().map(Lexicon::lower).orElseGet(() -> Lowering.lower(plan.grammar()));
    List<String> starts = new ArrayList<>(lowered.starts());
    lowered.productions().stream()
        .filter(
            each ->
                each.role() == Production.Role.RECOVERY
                    && rules.contains(each.rule().orElseThrow().name()))
        .map(Production::name)
        .sorted()
        .forEach(starts::add);
    return Optional.of(
        searched(plan.grammar(), new Core(lowered.productions(), starts), plan.network.spelling)
            .withLexicon(plan.lexicon()));
  }

  /** For some tokens of a lexer, over characters. They are its start rules, in this order. */
  public static Plan tokens(Lexicon lexicon, List<String> tokens) {
    Core characters = lexicon.characters();
    List<String> all = lexicon.tokenGrammar().starts();
    List<String> starts =
        tokens.stream().map(token -> characters.starts().get(all.indexOf(token))).toList();
    return searched(
        lexicon.tokenGrammar(), new Core(characters.productions(), starts), Spelling.CHARACTERS);
  }

  /** The faults that only these plans show. */
  static List<Problem> check(Plan plan) {
    List<Problem> problems = new ArrayList<>();
    recovery(plan).ifPresent(recovery -> problems.addAll(Exclusions.check(recovery.network)));
    plan.lexicon()
        .ifPresent(
            lexicon -> {
              problems.addAll(lexicon.unusedTerminals());
              Core characters = lexicon.characters();
              Predicate<Term> excludes =
                  CallGraph.reaching(characters, term -> term instanceof Term.Except);
              Predicate<Term> binds =
                  CallGraph.reaching(characters, term -> term instanceof Term.Capture);
              List<String> called = lexicon.called().stream().map(Lexicon.Called::token).toList();
              List<String> run =
                  lexicon.tokenGrammar().starts().stream()
                      .filter(
                          token ->
                              excludes.test(characters.get(token).body())
                                  && (called.contains(token)
                                      || binds.test(characters.get(token).body())))
                      .toList();
              problems.addAll(
                  run.isEmpty() ? List.of() : Exclusions.check(tokens(lexicon, run).network));
            });
    return problems;
  }

  private static Plan searched(Grammar grammar, Core core, Spelling spelling) {
    Checks checks = Checks.run(grammar, core);
    return Plan.searched(
        grammar,
        Network.coarse(
            checks.wellFormed().orElseThrow(),
            checks.leftCalls(),
            spelling,
            new Budget(STEPS_FOR_AUTOMATA)));
  }
}
