package dev.phipeg.processor.decide;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.core.Budget;
import dev.phipeg.processor.core.Dfa;
import dev.phipeg.processor.core.Term;
import dev.phipeg.processor.core.Terms;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Climbs the ladder for each alternative of a checked decision. */
final class Prover {
  private static final int STEPS_PER_SEARCH = 400_000;

  /** A guard before an alternative saves its work, but is only worth it if it is this small. */
  private static final int MAX_STATES_AHEAD = 6;

  private static final int STEPS_AHEAD = 3_000;

  private static final Walker.Precision USUAL = new Walker.Precision(1, 24, false);
  private static final Walker.Precision DEEP = new Walker.Precision(4, 48, false);
  private static final List<Walker.Precision> COARSE =
      List.of(new Walker.Precision(1, 24, true), new Walker.Precision(1, 2, true));

  /** The proofs of the alternatives up to the first that has none, and that one's rivals. */
  record Verdict(List<Proof> proofs, List<Integer> rivals, boolean outOfSteps) {
    boolean isProved() {
      return rivals.isEmpty();
    }

    int failedAlternative() {
      return proofs.size();
    }
  }

  private final Network network;
  private final Budget budget;
  private boolean outOfSteps;

  Prover(Network network, Budget budget) {
    this.network = network;
    this.budget = budget;
  }

  /** The alternatives of a choice; for a repetition, its body and the empty text. */
  static List<Term> alternatives(Term decision) {
    return decision instanceof Term.Repeat loop
        ? List.of(loop.body(), Terms.empty(loop.place()))
        : decision.children();
  }

  /** The next characters on which each alternative may be the right one. */
  List<CharSet> lookaheads(Term decision, List<Fork> forks) {
    CharSet afterEnd =
        CharSet.unionOf(forks.stream().map(fork -> network.lookahead(fork.end())).toList());
    if (decision instanceof Term.Repeat loop) {
      return List.of(
          network.firsts.of(loop.body()).before(afterEnd),
          CharSet.unionOf(
              forks.stream().map(fork -> network.lookahead(fork.alternative(1))).toList()));
    }
    return decision.children().stream()
        .map(each -> network.firsts.of(each).before(afterEnd))
        .toList();
  }

  Verdict prove(Term decision, List<Fork> forks) {
    List<Term> alternatives = alternatives(decision);
    List<CharSet> lookaheads = lookaheads(decision, forks);
    CharSet[] later = new CharSet[alternatives.size() + 1];
    later[alternatives.size()] = CharSet.NONE;
    for (int i = alternatives.size() - 1; i >= 0; i--) {
      later[i] = later[i + 1].union(lookaheads.get(i));
    }
    List<Proof> proofs = new ArrayList<>();
    for (int i = 0; i + 1 < alternatives.size(); i++) {
      Term own = alternatives.get(i);
      CharSet mayMatch = network.firsts.of(own).any();
      if (!lookaheads.get(i).intersects(later[i + 1])) {
        Proof.Guard guard = new Proof.Guard(Dfa.next(lookaheads.get(i)), true);
        proofs.add(
            new Proof(
                Proof.Rung.LL1,
                mayMatch.intersects(later[i + 1]) ? Optional.of(guard) : Optional.empty()));
        continue;
      }
      List<Integer> rivals = new ArrayList<>();
      for (int j = i + 1; j < alternatives.size(); j++) {
        if (mayMatch.intersects(lookaheads.get(j))
            && !network.prefixes.differ(own, alternatives.get(j))
            && !network.prefixes.contradict(own, alternatives.get(j))) {
          rivals.add(j);
        }
      }
      Optional<Proof> proof = search(own, forks, i, rivals);
      if (proof.isEmpty()) {
        return new Verdict(proofs, rivals, outOfSteps);
      }
      proofs.add(proof.get());
    }
    return new Verdict(proofs, List.of(), false);
  }

  private Optional<Proof> search(Term own, List<Fork> forks, int index, List<Integer> rivals) {
    if (rivals.isEmpty()) {
      return Optional.of(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty()));
    }
    Walker usual = new Walker(network, USUAL);
    Optional<Proof> proof = attempt(usual, own, forks, index, rivals);
    boolean tooLarge = outOfSteps;
    List<Walker.Precision> others =
        tooLarge
            ? COARSE
            : usual.hasForgotten() ? List.of(DEEP, COARSE.get(0)) : COARSE.subList(0, 1);
    for (int i = 0; i < others.size() && proof.isEmpty(); i++) {
      proof = attempt(new Walker(network, others.get(i)), own, forks, index, rivals);
    }
    outOfSteps = tooLarge;
    return proof;
  }

  private Optional<Proof> attempt(
      Walker walker, Term own, List<Fork> forks, int index, List<Integer> rivals) {
    outOfSteps = false;
    Budget steps = budget.share(STEPS_PER_SEARCH);
    try {
      Set<Walker.Path> captured = new CaptureSearch(walker, steps).run(forks, index, rivals);
      List<Walker.Path> tail =
          captured.isEmpty()
              ? List.of()
              : forks.stream().map(fork -> walker.from(fork.end())).toList();
      Optional<Dfa> after =
          new Separator(walker, steps).separate(tail, captured, Automata.MAX_STATES, false);
      if (after.isEmpty()) {
        return Optional.empty();
      } else if (after.get().start() == Dfa.ACCEPT) {
        return Optional.of(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty()));
      }
      Optional<Dfa> ahead =
          isCostly(own) ? guardAhead(walker, forks, index, rivals) : Optional.empty();
      return Optional.of(
          new Proof(
              Proof.Rung.LL_REGULAR,
              Optional.of(new Proof.Guard(ahead.orElse(after.get()), ahead.isPresent()))));
    } catch (Budget.Exhausted e) {
      outOfSteps = true;
      return Optional.empty();
    }
  }

  /** Whether matching it only to give it up may take longer than a glance ahead. */
  private boolean isCostly(Term alternative) {
    return alternative.contains(
        term ->
            term instanceof Term.Call call
                && !network.core.isSkip(call)
                && network.core.callee(call).body().contains(inner -> inner instanceof Term.Call));
  }

  private Optional<Dfa> guardAhead(
      Walker walker, List<Fork> forks, int index, List<Integer> rivals) {
    try {
      return new Separator(walker, budget.share(STEPS_AHEAD))
          .separate(
              starts(walker, forks, List.of(index)),
              starts(walker, forks, rivals),
              MAX_STATES_AHEAD,
              true)
          .filter(dfa -> dfa.reach() != Expr.UNBOUNDED);
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** A text that an alternative and its rivals may all begin with. */
  String sharedPrefix(List<Fork> forks, Verdict verdict) {
    Walker walker = new Walker(network, USUAL);
    Separator separator = new Separator(walker, new Budget(STEPS_PER_SEARCH / 10));
    try {
      separator.separate(
          starts(walker, forks, List.of(verdict.failedAlternative())),
          starts(walker, forks, verdict.rivals()),
          Automata.MAX_STATES,
          true);
      return separator.sharedPrefix();
    } catch (Budget.Exhausted e) {
      return separator.sharedPrefix();
    }
  }

  private static List<Walker.Path> starts(Walker walker, List<Fork> forks, List<Integer> indexes) {
    List<Walker.Path> starts = new ArrayList<>();
    for (Fork fork : forks) {
      indexes.forEach(index -> starts.add(walker.from(fork.alternative(index))));
    }
    return starts;
  }
}
