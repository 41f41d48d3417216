package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.List;

/** Finds repetitions that could go round for ever without consuming. */
final class EmptyLoops {
  private EmptyLoops() {}

  static List<Problem> check(Core core, Outcomes outcomes) {
    List<Problem> problems = new ArrayList<>();
    core.productions()
        .forEach(production -> check(production, production.body(), outcomes, problems));
    return problems;
  }

  private static void check(
      Production production, Term body, Outcomes outcomes, List<Problem> problems) {
    body.walk(
        term -> {
          if (isEmptyLoop(term, outcomes)) {
            problems.add(describe(production, term));
          } else if (term instanceof Term.Except except) {
            check(production, except.excluded(), outcomes, problems);
          }
        });
  }

  /** The grammar with its body in place of each such repetition. */
  static Core cutOut(Core core, Outcomes outcomes) {
    return core.mapBodies(production -> cutOut(production.body(), outcomes));
  }

  private static Term cutOut(Term term, Outcomes outcomes) {
    return isEmptyLoop(term, outcomes)
        ? cutOut(term.children().get(0), outcomes)
        : term.mapChildren(child -> cutOut(child, outcomes));
  }

  private static boolean isEmptyLoop(Term term, Outcomes outcomes) {
    return term instanceof Term.Repeat loop
        && loop.isUnbounded()
        && outcomes.mayBeEmpty(loop.body());
  }

  @SuppressWarnings("ReferenceEquality") // Terms are told apart by identity.
  private static Problem describe(Production production, Term loop) {
    if (production.role() == Production.Role.SKIP && production.body() == loop) {
      return Problem.of(
          Code.EMPTY_LOOP,
          loop.place(),
          "skip can match the empty text, so it could be passed over for ever",
          "Write one piece of ignorable text, without * or ?: skip is repeated for you.");
    }
    return Problem.of(
        Code.EMPTY_LOOP,
        loop.place(),
        "a repetition in rule "
            + production.writtenName()
            + " could go on for ever, because its body can match the empty text",
        "Make the body consume at least one character: inside it, write + for *, or leave out a"
            + " ?.");
  }
}
