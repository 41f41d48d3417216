package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Climbs the ladder for each alternative of a checked decision. */
public final class Prover {
  private static final int STEPS_PER_SEARCH = 400_000;
  private static final int STEPS_PER_GLANCE = 10_000;
  private static final int MAX_CONTESTS = 200;

  /** A guard before an alternative saves its work, but is only worth it if it is this small. */
  private static final int MAX_STATES_AHEAD = 6;

  private static final int STEPS_AHEAD = 3_000;

  private static final Walker.Precision USUAL = new Walker.Precision(1, 24, Walker.StepsOver.WIDE);
  private static final Walker.Precision DEEP =
      new Walker.Precision(4, 48, Walker.StepsOver.NESTING);
  private static final Walker.Precision EXACT_FOR_A_PREFIX =
      new Walker.Precision(16, 200, Walker.StepsOver.NESTING);
  private static final Walker.Precision COARSE = new Walker.Precision(1, 24, Walker.StepsOver.ALL);
  private static final Walker.Precision COARSEST = new Walker.Precision(1, 2, Walker.StepsOver.ALL);

  /**
   * The proofs of the alternatives up to the first that has none, and that one's rivals.
   *
   * @param untried the other searches that might still prove that one
   */
  public record Verdict(
      List<Proof> proofs,
      List<Integer> rivals,
      boolean outOfSteps,
      List<Walker.Precision> untried) {
    public boolean isProved() {
      return rivals.isEmpty();
    }

    public int failedAlternative() {
      return proofs.size();
    }
  }

  /** An alternative and a later one, which may both match at one place. */
  public record Contest(int alternative, int rival) {}

  private final Network network;
  private final Budget budget;
  private boolean outOfSteps;

  public Prover(Network network, Budget budget) {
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

  /** Makes the usual search only, and with {@code glance} a short one. */
  public Verdict prove(Term decision, List<Fork> forks, boolean glance) {
    return prove(decision, forks, List.of(), glance ? STEPS_PER_GLANCE : STEPS_PER_SEARCH);
  }

  /** Makes the searches that a verdict left untried, and goes on if one of them succeeds. */
  public Verdict persist(Term decision, List<Fork> forks, Verdict verdict) {
    int index = verdict.failedAlternative();
    Term own = alternatives(decision).get(index);
    for (Walker.Precision precision : verdict.untried()) {
      Optional<Proof> proof =
          attempt(
              new Walker(network, precision),
              own,
              forks,
              index,
              verdict.rivals(),
              STEPS_PER_SEARCH);
      if (proof.isPresent()) {
        List<Proof> proofs = new ArrayList<>(verdict.proofs());
        proofs.add(proof.get());
        return prove(decision, forks, proofs, STEPS_PER_SEARCH);
      }
    }
    return new Verdict(verdict.proofs(), verdict.rivals(), verdict.outOfSteps(), List.of());
  }

  /** The contests that a verdict leaves open, or the first of them if there are very many. */
  public List<Contest> contests(Term decision, List<Fork> forks, Verdict verdict) {
    List<Term> alternatives = alternatives(decision);
    List<CharSet> lookaheads = lookaheads(decision, forks);
    List<Contest> contests = new ArrayList<>();
    int end = Math.min(alternatives.size(), verdict.failedAlternative() + MAX_CONTESTS);
    for (int i = verdict.failedAlternative(); i < end && contests.size() < MAX_CONTESTS; i++) {
      for (int rival : rivals(alternatives, lookaheads, i)) {
        contests.add(new Contest(i, rival));
      }
    }
    return contests;
  }

  private Verdict prove(Term decision, List<Fork> forks, List<Proof> known, int steps) {
    List<Term> alternatives = alternatives(decision);
    List<CharSet> lookaheads = lookaheads(decision, forks);
    CharSet[] later = new CharSet[alternatives.size() + 1];
    later[alternatives.size()] = CharSet.NONE;
    for (int i = alternatives.size() - 1; i >= 0; i--) {
      later[i] = later[i + 1].union(lookaheads.get(i));
    }
    List<Proof> proofs = new ArrayList<>(known);
    for (int i = known.size(); i + 1 < alternatives.size(); i++) {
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
      List<Integer> rivals = rivals(alternatives, lookaheads, i);
      Walker walker = new Walker(network, USUAL);
      Optional<Proof> proof =
          rivals.isEmpty()
              ? Optional.of(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty()))
              : attempt(walker, own, forks, i, rivals, steps);
      if (proof.isEmpty()) {
        return new Verdict(proofs, rivals, outOfSteps, untried(walker, steps));
      }
      proofs.add(proof.get());
    }
    return new Verdict(proofs, List.of(), false, List.of());
  }

  private List<Walker.Precision> untried(Walker failed, int steps) {
    if (outOfSteps) {
      return steps < STEPS_PER_SEARCH
          ? List.of(USUAL, COARSE, COARSEST)
          : List.of(COARSE, COARSEST);
    }
    return failed.hasForgotten() ? List.of(COARSE, DEEP) : List.of(COARSE);
  }

  private List<Integer> rivals(List<Term> alternatives, List<CharSet> lookaheads, int index) {
    Term own = alternatives.get(index);
    CharSet mayMatch = network.firsts.of(own).any();
    List<Integer> rivals = new ArrayList<>();
    for (int j = index + 1; j < alternatives.size(); j++) {
      if (mayMatch.intersects(lookaheads.get(j))
          && !network.prefixes.differ(own, alternatives.get(j))
          && !network.prefixes.contradict(own, alternatives.get(j))) {
        rivals.add(j);
      }
    }
    return rivals;
  }

  private Optional<Proof> attempt(
      Walker walker, Term own, List<Fork> forks, int index, List<Integer> rivals, int maxSteps) {
    outOfSteps = false;
    Budget steps = budget.share(maxSteps);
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
  public String sharedPrefix(List<Fork> forks, Verdict verdict) {
    Walker walker = new Walker(network, EXACT_FOR_A_PREFIX);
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
