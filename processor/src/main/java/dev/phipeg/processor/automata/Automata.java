package dev.phipeg.processor.automata;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The minimal DFAs of a grammar's terms. Past a limit they get coarser, but stay sound. */
public final class Automata {
  public static final int MAX_STATES = 2_000;

  private static final int STEPS_EACH = 200_000;

  /** The parser runs the DFA of an exclusion, so nothing coarser will do. */
  public static final int MAX_EXCLUSION_STATES = 20_000;

  private static final int STEPS_FOR_EXCLUSIONS = 4_000_000;

  private final Core core;
  private final Firsts firsts;
  private final Linearity linearity;
  private final Budget budget;
  private final Map<BooleanAutomaton.Bias, IdentityHashMap<Term, Optional<Dfa>>> matching =
      new TreeMap<>();
  private final IdentityHashMap<Term, Optional<Dfa>> consuming = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Optional<Dfa>> exclusions = new IdentityHashMap<>();
  private final Budget forExclusions = new Budget(STEPS_FOR_EXCLUSIONS);

  public Automata(Core core, Firsts firsts, Budget budget) {
    this.core = core;
    this.firsts = firsts;
    this.linearity = new Linearity(core);
    this.budget = budget;
  }

  public Linearity linearity() {
    return linearity;
  }

  /**
   * Accepts exactly the texts that begin with a match; none if the term is not linear, or too big.
   */
  public Optional<Dfa> matching(Term term) {
    return linearity.isRegular(term)
        ? matching(term, BooleanAutomaton.Bias.EXACT)
        : Optional.empty();
  }

  /** Accepts at least the texts on which {@code &term}, or else {@code !term}, holds. */
  public Dfa atLeast(Term term, boolean positive) {
    BooleanAutomaton.Bias bias =
        linearity.isRegular(term)
            ? BooleanAutomaton.Bias.EXACT
            : positive ? BooleanAutomaton.Bias.MORE : BooleanAutomaton.Bias.FEWER;
    Dfa matches =
        matching(term, bias)
            .orElseGet(() -> Dfa.next(positive ? firsts.of(term).any() : firsts.certain(term)));
    return positive ? matches : matches.complement();
  }

  /** Accepts at most the texts on which {@code &term}, or else {@code !term}, holds. */
  public Dfa atMost(Term term, boolean positive) {
    return matching(term).isPresent()
        ? atLeast(term, positive)
        : atLeast(term, !positive).complement();
  }

  /**
   * Gives the length consumed: accepts {@code u}, {@link Dfa#MARK}, {@code v} if the term matches
   * {@code u} where {@code v} follows. None if the term is not linear, or too big.
   */
  public Optional<Dfa> consuming(Term term) {
    return consuming.computeIfAbsent(
        key(term),
        key ->
            linearity.isRegular(key)
                ? build(each -> each.consuming(key, MAX_STATES))
                : Optional.empty());
  }

  /** Accepts the whole texts that are excluded. None if they are not linear, or it is too big. */
  public Optional<Dfa> exclusion(Term.Except except) {
    Term key = key(except.excluded());
    if (exclusions.putIfAbsent(key, Optional.empty()) == null && linearity.isRegular(key)) {
      Term end = new Term.Look(new Term.Chars(CharSet.ANY, "", key.place()), false, key.place());
      Term whole = new Term.Seq(List.of(key, end), key.place());
      exclusions.put(
          key,
          build(
              each -> each.matching(whole, BooleanAutomaton.Bias.EXACT, MAX_EXCLUSION_STATES),
              forExclusions));
    }
    return Objects.requireNonNull(exclusions.get(key));
  }

  private Optional<Dfa> matching(Term term, BooleanAutomaton.Bias bias) {
    return matching
        .computeIfAbsent(bias, key -> new IdentityHashMap<>())
        .computeIfAbsent(key(term), key -> build(each -> each.matching(key, bias, MAX_STATES)));
  }

  /** All calls of a production share its DFAs. */
  private Term key(Term term) {
    Term bare = term.bare();
    return bare instanceof Term.Call call ? core.callee(call).body() : bare;
  }

  private Optional<Dfa> build(Function<BooleanAutomaton, Dfa> which) {
    return build(which, budget.share(STEPS_EACH));
  }

  private Optional<Dfa> build(Function<BooleanAutomaton, Dfa> which, Budget steps) {
    try {
      Function<Term.Except, Dfa> excluded =
          except -> exclusion(except).orElseThrow(Budget.Exhausted::new);
      return Optional.of(
          which.apply(new BooleanAutomaton(core, firsts, linearity, excluded, steps)));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }
}
