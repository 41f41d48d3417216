package dev.phipeg.processor.proof;

import static dev.phipeg.processor.proof.Precision.COARSE;
import static dev.phipeg.processor.proof.Precision.COARSEST;
import static dev.phipeg.processor.proof.Precision.Covering.ALL_CALLERS;
import static dev.phipeg.processor.proof.Precision.Covering.KNOWN_CALLERS;
import static dev.phipeg.processor.proof.Precision.DEEP;
import static dev.phipeg.processor.proof.Precision.USUAL;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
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

  /**
   * The proofs of the alternatives up to the first that has none, and that one's rivals.
   *
   * @param untried the other searches that might still prove that one
   */
  public record Verdict(
      List<Proof> proofs, List<Integer> rivals, boolean outOfSteps, List<Precision> untried) {
    /** That a text shows two ways of a decision to be in conflict. */
    public static Verdict refuted(List<Proof> proofs, Contest contest) {
      return new Verdict(
          proofs.subList(0, contest.alternative()), List.of(contest.rival()), false, List.of());
    }

    public boolean isFinal() {
      return untried.isEmpty();
    }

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
  private final boolean prefersAll;
  private boolean outOfSteps;

  public Prover(Network network, Budget budget) {
    this(network, budget, false);
  }

  private Prover(Network network, Budget budget, boolean prefersAll) {
    this.network = network;
    this.budget = budget;
    this.prefersAll = prefersAll;
  }

  /** One that proves each decision as if it were preferred. */
  public static Prover preferring(Network network, Budget budget) {
    return new Prover(network, budget, true);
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
    if (verdict.isProved()) {
      return verdict;
    }
    int index = verdict.failedAlternative();
    Term own = alternatives(decision).get(index);
    for (Precision precision : verdict.untried()) {
      Optional<Proof> proof =
          attempt(walker(precision, STEPS_PER_SEARCH), own, forks, index, verdict.rivals());
      if (proof.isPresent()) {
        List<Proof> proofs = new ArrayList<>(verdict.proofs());
        proofs.add(proof.get());
        return persist(decision, forks, prove(decision, forks, proofs, STEPS_PER_SEARCH));
      }
    }
    return new Verdict(verdict.proofs(), verdict.rivals(), verdict.outOfSteps(), List.of());
  }

  /** The contests from one alternative on, or the first of them if there are very many. */
  public List<Contest> contests(Term decision, List<Fork> forks, int from) {
    List<Term> alternatives = alternatives(decision);
    List<CharSet> lookaheads = lookaheads(decision, forks);
    List<Contest> contests = new ArrayList<>();
    int end = Math.min(alternatives.size(), from + MAX_CONTESTS);
    for (int i = from; i < end && contests.size() < MAX_CONTESTS; i++) {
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
      Walker walker = walker(USUAL, steps);
      Optional<Proof> proof =
          rivals.isEmpty()
              ? Optional.of(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty()))
              : attempt(walker, own, forks, i, rivals);
      if (proof.isEmpty()) {
        boolean exhausted = outOfSteps;
        List<Precision> untried = untried(walker, steps);
        if (prefersAll || isPreferred(decision)) {
          proof = attempt(walker(USUAL.with(KNOWN_CALLERS), steps), own, forks, i, rivals);
          untried = untriedIfPreferred(untried, steps);
          exhausted = outOfSteps;
        }
        if (proof.isEmpty()) {
          return new Verdict(proofs, rivals, exhausted, untried);
        }
      }
      proofs.add(proof.get());
    }
    return new Verdict(proofs, List.of(), false, List.of());
  }

  /** Whether it is a choice or a repetition in which the earlier way wins. */
  public static boolean isPreferred(Term decision) {
    return decision instanceof Term.Choice choice
        ? choice.mode() == Mode.PREFERRED
        : decision instanceof Term.Repeat loop && loop.mode() == Mode.PREFERRED;
  }

  private Walker walker(Precision precision, int steps) {
    return new Walker(network, precision, budget.share(steps));
  }

  private List<Precision> untried(Walker failed, int steps) {
    List<Precision> untried =
        new ArrayList<>(
            outOfSteps && steps < STEPS_PER_SEARCH ? List.of(USUAL, COARSE) : List.of(COARSE));
    if (outOfSteps || failed.hasForgotten()) {
      untried.add(outOfSteps ? COARSEST : DEEP);
      untried.add(USUAL.withBrackets());
    }
    return untried;
  }

  /**
   * What proves a checked decision comes with the same guard, so that it makes no odds which it is.
   */
  private List<Precision> untriedIfPreferred(List<Precision> checked, int steps) {
    List<Precision> untried = new ArrayList<>();
    if (outOfSteps && steps < STEPS_PER_SEARCH) {
      untried.add(USUAL.with(KNOWN_CALLERS));
    }
    untried.add(USUAL.withBrackets().with(KNOWN_CALLERS));
    untried.add(USUAL.withBrackets().with(ALL_CALLERS));
    untried.add(COARSE.with(KNOWN_CALLERS));
    untried.add(DEEP.with(ALL_CALLERS));
    untried.addAll(checked);
    return untried;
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
      Walker walker, Term own, List<Fork> forks, int index, List<Integer> rivals) {
    outOfSteps = false;
    boolean preferred = walker.precision.covering() != Precision.Covering.NONE;
    try {
      Set<Path> captured = new CaptureSearch(walker).run(forks, index, rivals);
      List<Path> tail =
          captured.isEmpty()
              ? List.of()
              : forks.stream().map(fork -> walker.from(fork.end())).toList();
      Optional<Dfa> after =
          new Separator(walker).separate(tail, captured, Automata.MAX_STATES, false);
      if (after.isEmpty()) {
        return Optional.empty();
      } else if (after.get().start() == Dfa.ACCEPT) {
        return Optional.of(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty(), preferred));
      }
      Optional<Dfa> ahead =
          isCostly(own)
              ? guardAhead(walker(walker.precision, STEPS_AHEAD), forks, index, rivals)
              : Optional.empty();
      return Optional.of(
          new Proof(
              Proof.Rung.LL_REGULAR,
              Optional.of(new Proof.Guard(ahead.orElse(after.get()), ahead.isPresent())),
              preferred));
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
      return new Separator(walker)
          .separate(
              starts(walker, forks, index),
              starts(walker, forks, index, rivals),
              MAX_STATES_AHEAD,
              true)
          .filter(dfa -> dfa.reach() != Expr.UNBOUNDED);
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** A text that an alternative and its rivals may all begin with. */
  public String sharedPrefix(List<Fork> forks, Verdict verdict, Budget whole) {
    Walker walker =
        new Walker(network, Precision.EXACT_FOR_A_PREFIX, whole.share(STEPS_PER_SEARCH / 10));
    Separator separator = new Separator(walker);
    int index = verdict.failedAlternative();
    try {
      separator.separate(
          starts(walker, forks, index),
          starts(walker, forks, index, verdict.rivals()),
          Automata.MAX_STATES,
          true);
      return spelled(separator);
    } catch (Budget.Exhausted e) {
      return spelled(separator);
    }
  }

  private String spelled(Separator separator) {
    String symbols = separator.sharedPrefix();
    return network.spelling.text(symbols).orElseGet(() -> network.spelling.describe(symbols));
  }

  private static List<Path> starts(Walker walker, List<Fork> forks, int index) {
    return forks.stream().map(fork -> walker.from(fork.alternative(index))).toList();
  }

  private static List<Path> starts(
      Walker walker, List<Fork> forks, int index, List<Integer> rivals) {
    List<Path> starts = new ArrayList<>();
    for (Fork fork : forks) {
      Cover cover = walker.covers.closed(walker.covers.of(fork, index));
      rivals.forEach(rival -> starts.add(walker.from(fork.alternative(rival), cover)));
    }
    return starts;
  }
}
