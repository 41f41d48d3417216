package dev.phipeg.processor.automata;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The minimal DFAs of a grammar's terms. Past a limit they get coarser, but stay sound. */
public final class Automata {
  public static final int MAX_STATES = 2_000;

  private static final int STEPS_EACH = 200_000;

  private final Core core;
  private final Firsts firsts;
  private final Linearity linearity;
  private final Budget budget;
  private final Map<BooleanAutomaton.Bias, IdentityHashMap<Term, Optional<Dfa>>> matching =
      new TreeMap<>();
  private final IdentityHashMap<Term, Optional<Dfa>> consuming = new IdentityHashMap<>();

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
    try {
      return Optional.of(
          which.apply(new BooleanAutomaton(core, firsts, linearity, budget.share(STEPS_EACH))));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }
}
