package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts out what the simulation shows can never be reached or never match. Afterwards a term that
 * looks as if it could match nothing really may, so later passes meet no hidden cycle.
 */
final class DeadParts {
  private final Outcomes outcomes;
  private final List<Problem> problems;

  private DeadParts(Outcomes outcomes, List<Problem> problems) {
    this.outcomes = outcomes;
    this.problems = problems;
  }

  static Core prune(Core core, Outcomes outcomes, List<Problem> problems) {
    DeadParts pass = new DeadParts(outcomes, problems);
    return core.mapBodies(production -> pass.prune(production.body()));
  }

  private Term prune(Term term) {
    if (!outcomes.maySucceed(term)) {
      term.walk(this::warnIfCause);
      return Terms.failure(term.place());
    }
    if (term instanceof Term.Choice choice && choice.ordered()) {
      List<Term> kept = new ArrayList<>();
      for (Term alternative : choice.alternatives()) {
        kept.add(prune(alternative));
        if (!outcomes.mayFail(alternative) && kept.size() < choice.alternatives().size()) {
          problems.add(
              Problem.of(
                  Code.UNREACHABLE,
                  choice.alternatives().get(kept.size()).place(),
                  "this alternative is never tried, because "
                      + Quotes.of(alternative)
                      + " before it always matches",
                  "Put the alternative that always matches last."));
          break;
        }
      }
      return Terms.choice(kept, Mode.ORDERED, choice.place());
    }
    return term.mapChildren(this::prune);
  }

  private void warnIfCause(Term term) {
    if (term instanceof Term.Look look && !look.positive() && !outcomes.mayFail(look.body())) {
      problems.add(
          Problem.of(
              Code.UNREACHABLE,
              look.place(),
              "this predicate never holds, because " + Quotes.of(look.body()) + " always matches",
              "Make its expression consume something, or remove it."));
    }
  }
}
