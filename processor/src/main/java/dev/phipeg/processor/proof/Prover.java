package dev.phipeg.processor.proof;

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
import java.util.function.Function;
import java.util.function.Predicate;

/** Climbs the ladder for each alternative of a checked decision. */
public final class Prover {
  private static final int STEPS_FOR_A_PREFIX = 40_000;
  private static final int MAX_CONTESTS = 200;

  /** A guard before an alternative saves its work, but is only worth it if it is this small. */
  private static final int MAX_STATES_AHEAD = 6;

  private static final int STEPS_AHEAD = 3_000;

  /**
   * The proofs of the alternatives up to the first that has none, and that one's rivals.
   *
   * @param untried the other searches that might still prove that one
   */
  public record Verdict(List<Proof> proofs, List<Integer> rivals, Agenda untried) {
    /** That a text shows two ways of a decision to be in conflict. */
    public static Verdict refuted(List<Proof> proofs, Contest contest) {
      return new Verdict(
          proofs.subList(0, contest.alternative()), List.of(contest.rival()), Agenda.NONE);
    }

    /** Whether no search that could have told has come to its end. */
    public boolean outOfSteps() {
      return untried.inconclusive();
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
  private final Function<Term, Agenda> agendas;

  public Prover(Network network, Budget budget) {
    this(network, budget, decision -> Agenda.of(isPreferred(decision)));
  }

  Prover(Network network, Budget budget, Function<Term, Agenda> agendas) {
    this.network = network;
    this.budget = budget;
    this.agendas = agendas;
  }

  /** One that proves each decision as if it were preferred. */
  public static Prover preferring(Network network, Budget budget) {
    return new Prover(network, budget, decision -> Agenda.of(true));
  }

  /** One that proves each decision as if it were checked. */
  public static Prover checking(Network network, Budget budget) {
    return new Prover(network, budget, decision -> Agenda.of(false));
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

  /** Makes only the first and usual search for each alternative. */
  public Verdict prove(Term decision, List<Fork> forks) {
    return prove(decision, forks, List.of());
  }

  /** Makes the short searches that a verdict left untried, and goes on if one of them succeeds. */
  public Verdict glance(Term decision, List<Fork> forks, Verdict verdict) {
    return goOn(decision, forks, verdict, Agenda::hasShort);
  }

  /** The same with all searches, so that the verdict is final. */
  public Verdict persist(Term decision, List<Fork> forks, Verdict verdict) {
    return goOn(decision, forks, verdict, agenda -> !agenda.isEmpty());
  }

  private Verdict goOn(Term decision, List<Fork> forks, Verdict from, Predicate<Agenda> wanted) {
    Verdict verdict = from;
    while (wanted.test(verdict.untried())) {
      verdict = searchOnce(decision, forks, verdict);
      if (verdict.isProved()) {
        verdict = prove(decision, forks, verdict.proofs());
      }
    }
    return verdict;
  }

  /** Makes the next search of its agenda. If that succeeds, the verdict has one more proof. */
  private Verdict searchOnce(Term decision, List<Fork> forks, Verdict verdict) {
    Agenda.Search search = verdict.untried().next();
    Walker walker = walker(search.precision(), search.steps());
    int index = verdict.failedAlternative();
    boolean finished;
    try {
      Optional<Proof> proof =
          attempt(walker, alternatives(decision).get(index), forks, index, verdict.rivals());
      if (proof.isPresent()) {
        List<Proof> proofs = new ArrayList<>(verdict.proofs());
        proofs.add(proof.get());
        return new Verdict(proofs, List.of(), Agenda.NONE);
      }
      finished = true;
    } catch (Budget.Exhausted e) {
      finished = false;
    }
    return new Verdict(
        verdict.proofs(),
        verdict.rivals(),
        verdict.untried().afterFailure(finished, walker.hasForgotten()));
  }

  /** The contests from one alternative on, or the first of them if there are very many. */
  public List<Contest> contests(Term decision, List<Fork> forks, int from) {
    List<Term> alternatives = alternatives(decision);
    List<CharSet> lookaheads = lookaheads(decision, forks);
    List<Contest> contests = new ArrayList<>();
    int end = Math.min(alternatives.size(), from + MAX_CONTESTS);
    for (int i = from; i < end && contests.size() < MAX_CONTESTS; i++) {
      for (int rival : rivals(alternatives, lookaheads, i, false)) {
        contests.add(new Contest(i, rival));
      }
    }
    return contests;
  }

  private Verdict prove(Term decision, List<Fork> forks, List<Proof> known) {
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
      List<Integer> rivals = rivals(alternatives, lookaheads, i, true);
      if (rivals.isEmpty()) {
        proofs.add(new Proof(Proof.Rung.NO_CAPTURE, Optional.empty()));
        continue;
      }
      Verdict verdict = new Verdict(proofs, rivals, agendas.apply(decision));
      while (verdict.untried().hasUsual()) {
        verdict = searchOnce(decision, forks, verdict);
      }
      if (!verdict.isProved()) {
        return verdict;
      }
      proofs.add(verdict.proofs().get(i));
    }
    return new Verdict(proofs, List.of(), Agenda.NONE);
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

  private List<Integer> rivals(
      List<Term> alternatives, List<CharSet> lookaheads, int index, boolean parsed) {
    Term own = alternatives.get(index);
    CharSet mayMatch = network.firsts.of(own).any();
    List<Integer> rivals = new ArrayList<>();
    for (int j = index + 1; j < alternatives.size(); j++) {
      if (mayMatch.intersects(lookaheads.get(j))
          && !network.prefixes.differ(own, alternatives.get(j))
          && !network.commonStarts.differ(own, alternatives.get(j), parsed)
          && !network.prefixes.contradict(own, alternatives.get(j))) {
        rivals.add(j);
      }
    }
    return rivals;
  }

  /** Throws {@link Budget.Exhausted} past the steps of the walker. */
  private Optional<Proof> attempt(
      Walker walker, Term own, List<Fork> forks, int index, List<Integer> rivals) {
    boolean preferred = walker.precision.covering() != Precision.Covering.NONE;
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
        new Walker(network, Precision.EXACT_FOR_A_PREFIX, whole.share(STEPS_FOR_A_PREFIX));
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
