package dev.phipeg.processor.explain;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.TerminalLookahead;
import dev.phipeg.processor.witness.Ambiguity;
import java.util.List;

/** Words what is wrong with a decision. */
public final class DecisionMessages {
  private static final int MAX_TERMINALS_SHOWN = 6;

  private DecisionMessages() {}

  static Problem ambiguous(Production production, Term decision, Ambiguity ambiguity) {
    Prover.Contest contest = ambiguity.contest();

    String first = name(decision, contest.alternative()) + ":";
    String second = name(decision, contest.rival()) + ":";
    int width = Math.max(first.length(), second.length()) + 1;
    return Problem.of(
        Code.AMBIGUOUS,
        place(decision, contest.alternative(), contest.rival()),
        "\""
            + Quotes.escape(ambiguity.text())
            + "\" can be read in two ways in rule "
            + production.writtenName(),
        first + " ".repeat(width - first.length()) + ambiguity.first(),
        second + " ".repeat(width - second.length()) + ambiguity.second());
  }

  static Problem undecided(
      Production production, Term decision, Prover.Verdict verdict, String shared) {
    int rival = verdict.rivals().get(0);
    String sides =
        decision instanceof Term.Repeat loop
            ? loop.max() == 1 ? "Taking it and leaving it out" : "Going on and stopping"
            : name(decision, verdict.failedAlternative())
                + " and "
                + (verdict.rivals().size() == 1 ? name(decision, rival) : "a later alternative");
    return Problem.of(
        Code.UNDECIDED,
        place(decision, verdict.failedAlternative(), rival),
        "cannot prove which way to go in rule " + production.writtenName(),
        sides + " can both begin with \"" + Quotes.escape(shared) + "\".",
        Prover.isPreferred(decision)
            ? verdict.outOfSteps()
                ? "The search for a lookahead that picks the preferred reading reached its step limit."
                : "No regular lookahead was found that always picks the preferred reading."
            : verdict.outOfSteps()
                ? "The search reached its step limit, and found no text with two readings either."
                : "No text with two readings was found, but no regular lookahead tells them apart"
                    + " either.");
  }

  public static Problem lookahead(
      Production production, Term decision, int stated, TerminalLookahead.Need need) {
    List<String> shared =
        need.shared()
            .subList(0, Math.min(need.shared().size(), Math.min(stated, MAX_TERMINALS_SHOWN)));
    return Problem.of(
        Code.LOOKAHEAD,
        decision instanceof Term.Choice && decision.children().size() > 2
            ? decision.children().get(need.alternative()).place()
            : decision.place(),
        "a decision in rule "
            + production.writtenName()
            + " is not "
            + (stated == 1 ? "LL(1)" : "strong-LL(" + stated + ")"),
        shared.isEmpty()
            ? "The check reached its step limit."
            : "Both ways can go on with " + String.join(" ", shared) + ".",
        need.k().isPresent()
            ? "The least that works here is lookahead = "
                + need.k().getAsInt()
                + ". State that, or leave lookahead out."
            : "No k was found that works. The decision is proved all the same, so leave lookahead"
                + " out.");
  }

  private static String name(Term decision, int alternative) {
    if (decision instanceof Term.Repeat loop) {
      return loop.max() == 1
          ? alternative == 0 ? "taken" : "left out"
          : alternative == 0 ? "once more" : "stop";
    }
    Term term = decision.children().get(alternative);
    boolean operator = !term.place().site().equals(decision.place().site());
    return operator ? "as " + term.place().site().owner() : Quotes.of(term);
  }

  /** The operators of a chain are written elsewhere than its rule. */
  private static Place place(Term decision, int alternative, int rival) {
    if (decision instanceof Term.Repeat) {
      return decision.place();
    }
    Place first = decision.children().get(alternative).place();
    Place last = decision.children().get(rival).place();
    return first.site().equals(last.site()) && first.start() <= last.start()
        ? first.through(last)
        : first;
  }
}
