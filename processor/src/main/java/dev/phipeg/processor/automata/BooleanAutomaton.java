package dev.phipeg.processor.automata;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.facts.SingleCharacters;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Boolean automaton of a term, made deterministic. A variable says that the rest of the text is
 * one character of a set and then fits a continuation; a state is a Boolean function of those, in
 * which predicates and ordered decisions are negations.
 */
final class BooleanAutomaton {
  /** Which way to err where a term is not regular. */
  enum Bias {
    EXACT,
    MORE,
    FEWER;

    Bias negated() {
      return this == EXACT ? EXACT : this == MORE ? FEWER : MORE;
    }
  }

  /** What is still to match: a term from an index on, and then more. Equal ones are one object. */
  private static final class Rest {
    final @Nullable Term term;
    final int index;
    final Rest then;
    final Bias bias;
    final boolean marked;

    /** Whether the end of an {@link Term.Except} is among what is still to match. */
    final boolean excepting;

    final IdentityHashMap<Term, Map<Integer, Rest>> longer = new IdentityHashMap<>(2);
    final Map<CharSet, Integer> variables = new HashMap<>();
    int formula = -1;

    Rest(Bias bias, boolean marked) {
      this.term = null;
      this.index = 0;
      this.then = this;
      this.bias = bias;
      this.marked = marked;
      this.excepting = false;
    }

    Rest(Term term, int index, Rest then) {
      this.term = term;
      this.index = index;
      this.then = then;
      this.bias = then.bias;
      this.marked = then.marked;
      this.excepting = then.excepting || (term instanceof Term.Except && index > 0);
    }

    Rest after(Term first, int from) {
      return longer
          .computeIfAbsent(first, key -> new HashMap<>())
          .computeIfAbsent(from, key -> new Rest(first, from, this));
    }
  }

  private record Variable(CharSet on, Rest then) {}

  /**
   * How far the text of an {@link Term.Except} has got in the DFA of what it excludes.
   *
   * @param excluded whether that accepts the text up to its last character that was not skipped
   */
  private record Progress(int state, boolean excluded) {
    static Progress of(int index) {
      return new Progress((index - 1) / 2 + Dfa.REJECT, index % 2 == 0);
    }

    static Progress at(Dfa dfa, int state) {
      return new Progress(state, dfa.step(state, CharSet.END) == Dfa.ACCEPT);
    }

    int index() {
      return 2 * (state - Dfa.REJECT) + (excluded ? 2 : 1);
    }
  }

  private static final CharSet MARK = CharSet.of(Dfa.MARK);

  private final Core core;
  private final Firsts firsts;
  private final Linearity linearity;
  private final SingleCharacters singles;
  private final Function<Term.Except, Dfa> exclusions;
  private final Budget budget;
  private final Bdd bdd;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Rest> anything =
      Stream.of(Bias.values()).map(bias -> new Rest(bias, false)).toList();

  BooleanAutomaton(
      Core core,
      Firsts firsts,
      Linearity linearity,
      Function<Term.Except, Dfa> exclusions,
      Budget budget) {
    this.exclusions = exclusions;
    this.core = core;
    this.firsts = firsts;
    this.linearity = linearity;
    this.singles = new SingleCharacters(core);
    this.budget = budget;
    this.bdd = new Bdd(budget);
  }

  /** Accepts the texts that begin with a match. */
  Dfa matching(Term term, Bias bias, int maxStates) {
    return determinize(formula(term, anything(bias)), maxStates);
  }

  /** Accepts a match, {@link Dfa#MARK}, and any text that may follow that match. */
  Dfa consuming(Term term, int maxStates) {
    return determinize(formula(term, new Rest(Bias.EXACT, true)), maxStates);
  }

  private Rest anything(Bias bias) {
    return anything.get(bias == Bias.EXACT ? 0 : bias == Bias.MORE ? 1 : 2);
  }

  private Dfa determinize(int start, int maxStates) {
    Subsets<Integer> subsets = new Subsets<>(maxStates);
    int first = stateOf(start, subsets);
    return Minimizer.minimize(subsets.explore(first, state -> edges(state, subsets)), budget);
  }

  private static int stateOf(int formula, Subsets<Integer> subsets) {
    return formula == Bdd.TRUE
        ? Dfa.ACCEPT
        : formula == Bdd.FALSE ? Dfa.REJECT : subsets.number(formula);
  }

  private List<Dfa.Edge> edges(int state, Subsets<Integer> subsets) {
    int[] support = bdd.support(state).stream().toArray();
    List<CharSet> sets = new ArrayList<>();
    for (int variable : support) {
      sets.add(variables.get(variable).on());
      for (Rest rest = variables.get(variable).then(); rest.excepting; rest = rest.then) {
        if (rest.term instanceof Term.Except except && rest.index > 0) {
          exclusions
              .apply(except)
              .edges(Progress.of(rest.index).state())
              .forEach(edge -> sets.add(edge.on()));
        }
      }
    }
    sets.add(CharSet.ANY_OR_END);
    List<Dfa.Edge> edges = new ArrayList<>();
    for (Partition.Block block : Partition.of(sets, budget)) {
      int symbol = block.chars().first(0);
      int next = bdd.compose(state, variable -> step(variable, symbol));
      edges.add(new Dfa.Edge(block.chars(), stateOf(next, subsets)));
    }
    return edges;
  }

  private int step(int index, int symbol) {
    Variable variable = variables.get(index);
    if (variable.on().contains(symbol)) {
      return formula(advance(variable.then(), symbol, false));
    }
    // The mark is no character: predicates that look past the match do not see it.
    return symbol == Dfa.MARK && !variable.then().marked ? bdd.variable(index) : Bdd.FALSE;
  }

  /** Shows a character to each {@link Term.Except} that is open. */
  private Rest advance(Rest rest, int symbol, boolean skipped) {
    if (!rest.excepting || rest.term == null) {
      return rest;
    }
    int index = rest.index;
    if (rest.term instanceof Term.Except except && index > 0) {
      Dfa dfa = exclusions.apply(except);
      Progress before = Progress.of(index);
      int state = dfa.step(before.state(), symbol);
      index = (skipped ? new Progress(state, before.excluded()) : Progress.at(dfa, state)).index();
    }
    boolean inSkip = skipped || (rest.term instanceof Term.Call && index > 0);
    return advance(rest.then, symbol, inSkip).after(rest.term, index);
  }

  private int variable(CharSet on, Rest then) {
    if (on.isEmpty()) {
      return Bdd.FALSE;
    }
    Integer known = then.variables.putIfAbsent(on, variables.size());
    if (known == null) {
      variables.add(new Variable(on, then));
    }
    return bdd.variable(known == null ? variables.size() - 1 : known);
  }

  private int formula(Rest rest) {
    if (rest.formula < 0) {
      budget.spend(1);
      rest.formula =
          rest.term != null
              ? rest.term.accept(new Resumption(rest.index, rest.then))
              : rest.marked ? variable(MARK, anything(Bias.EXACT)) : Bdd.TRUE;
    }
    return rest.formula;
  }

  private int formula(Term term, Rest then) {
    return formula(then.after(term.bare(), 0));
  }

  /** The formula for a term from an index on, and for what comes then. */
  private final class Resumption implements Term.MatchVisitor<Integer> {
    private final int index;
    private final Rest then;

    Resumption(int index, Rest then) {
      this.index = index;
      this.then = then;
    }

    @Override
    public Integer text(Term.Text text) {
      int next = text.text().offsetByCodePoints(index, 1);
      return variable(
          CharSet.of(text.text().codePointAt(index)),
          next == text.text().length() ? then : then.after(text, next));
    }

    @Override
    public Integer chars(Term.Chars chars) {
      return variable(chars.set(), then);
    }

    /** An index above 0 stands for the end of a skip. */
    @Override
    public Integer call(Term.Call call) {
      if (index > 0) {
        return formula(then);
      } else if (linearity.nests(call.name())) {
        return guess(call, then.bias);
      }
      return formula(
          core.callee(call).body(),
          then.excepting && core.isSkip(call) ? then.after(call, 1) : then);
    }

    @Override
    public Integer seq(Term.Seq seq) {
      int left = seq.items().size() - index;
      return left == 0
          ? formula(then)
          : formula(seq.items().get(index), left == 1 ? then : then.after(seq, index + 1));
    }

    @Override
    public Integer choice(Term.Choice choice) {
      return alternatives(choice, then);
    }

    @Override
    public Integer repeat(Term.Repeat loop) {
      return rounds(loop, index, then);
    }

    @Override
    public Integer look(Term.Look look) {
      int holds =
          look.positive() ? formula(look.body(), anything(then.bias)) : noMatch(look.body(), then);
      return bdd.and(holds, formula(then));
    }

    /** An index above 0 stands for its end, and holds a {@link Progress}. */
    @Override
    public Integer except(Term.Except except) {
      if (index > 0) {
        return Progress.of(index).excluded() ? Bdd.FALSE : formula(then);
      }
      Dfa dfa = exclusions.apply(except);
      return formula(except.body(), then.after(except, Progress.at(dfa, dfa.start()).index()));
    }

    /** An index above 0 stands for the state of its DFA that is one less. */
    @Override
    public Integer guard(Term.Guard guard) {
      if (index == 0) {
        return bdd.and(accepts(guard, guard.dfa().start()), formula(then));
      }
      return accepts(guard, index - 1);
    }

    @Override
    public Integer level(Term.Level level) {
      return level.sets() != 0 && then.bias == Bias.FEWER ? Bdd.FALSE : formula(then);
    }
  }

  private int accepts(Term.Guard guard, int state) {
    if (state < 0) {
      return state == Dfa.ACCEPT ? Bdd.TRUE : Bdd.FALSE;
    }
    Rest end = anything(Bias.EXACT);
    int result = Bdd.FALSE;
    for (Dfa.Edge edge : guard.dfa().edges(state)) {
      result =
          bdd.or(
              result,
              variable(
                  edge.on(),
                  edge.target() == Dfa.ACCEPT ? end : end.after(guard, edge.target() + 1)));
    }
    return result;
  }

  /** Stands in for a nesting call and all that follows it. */
  private int guess(Term.Call call, Bias bias) {
    if (bias == Bias.FEWER) {
      return Bdd.FALSE;
    }
    Firsts.First first = firsts.of(call);
    return first.empty().isEmpty() ? variable(first.consuming(), anything(bias)) : Bdd.TRUE;
  }

  private int noMatch(Term term, Rest context) {
    return bdd.not(formula(term, anything(context.bias.negated())));
  }

  private int alternatives(Term.Choice choice, Rest then) {
    // Order cannot change whether there is a match, only which one it is.
    boolean ordered = choice.ordered() && (then.term != null || then.marked);
    List<Term> alternatives = singles.merged(choice);
    int result = Bdd.FALSE;
    CharSet later = CharSet.NONE;
    for (int i = alternatives.size() - 1; i >= 0; i--) {
      Term alternative = alternatives.get(i);
      if (ordered) {
        CharSet own = firsts.of(alternative).any();
        result = own.intersects(later) ? bdd.and(noMatch(alternative, then), result) : result;
        later = later.union(own);
      }
      result = bdd.or(formula(alternative, then), result);
    }
    return result;
  }

  private int rounds(Term.Repeat loop, int count, Rest then) {
    if (count >= loop.min() && then.term == null && !then.marked) {
      return Bdd.TRUE;
    }
    int next = loop.isUnbounded() ? Math.min(count + 1, loop.min()) : count + 1;
    int more = formula(loop.body(), next == loop.max() ? then : then.after(loop, next));
    if (count < loop.min()) {
      return more;
    }
    return bdd.or(
        more, bdd.and(loop.ordered() ? noMatch(loop.body(), then) : Bdd.TRUE, formula(then)));
  }
}
