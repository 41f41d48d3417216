package dev.phipeg.processor.lexer;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The terminals as DFAs that give the length consumed. A terminal of the form {@code a - (b | c)}
 * has one for each part, which keeps a name that is none of a thousand keywords small. One that has
 * no DFA is <em>called</em> by the lexer.
 */
final class Patterns {
  private static final int INLINED_NESTING = 1;
  private static final int MOST_COUNTED = 16;

  /** A terminal matches where its own pattern does, and none of the excluded ones. */
  record Formula(int pattern, BitSet excluded) {
    boolean holds(BitSet matching) {
      return matching.get(pattern) && !matching.intersects(excluded);
    }
  }

  /** For a called terminal, the DFA matches at least what the terminal does. */
  final List<Dfa> dfas = new ArrayList<>();

  final List<Formula> formulas = new ArrayList<>();

  /** The patterns of the called terminals, each with the index of its terminal. */
  final Map<Integer, Integer> called = new TreeMap<>();

  private final Core core;
  private final Firsts firsts;
  private final Automata automata;
  private final Map<Dfa, Integer> indexes = new HashMap<>();

  Patterns(Core written, List<String> tokens, List<Terminal> terminals, Budget budget) {
    this.core = written.mapBodies(each -> each.body().rewrite(Patterns::mergeClasses));
    this.firsts = new Firsts(core);
    this.automata = new Automata(core, firsts, budget);
    for (int i = 0; i < tokens.size(); i++) {
      Term body = core.get(tokens.get(i)).body();
      boolean observes = terminals.get(i).role() == Terminal.Role.OBSERVER;
      Optional<Formula> formula = formula(body, observes);
      if (formula.isEmpty() && observes) {
        throw new ProblemException(
            Problem.of(
                Code.LIMIT,
                terminals.get(i).expr().place(),
                "this is held against the text of a piece, and so needs a DFA of at most 2,000 states",
                "Make it regular, and use smaller counts in it."));
      }
      formulas.add(formula.orElseGet(() -> call(body)));
    }
  }

  /**
   * Published grammars list Unicode letters in hundreds of alternatives, each a state otherwise.
   */
  private static Term mergeClasses(Term term) {
    if (!(term instanceof Term.Choice choice) || choice.ordered()) {
      return term;
    }
    List<CharSet> sets = new ArrayList<>();
    List<Term> others = new ArrayList<>();
    for (Term alternative : choice.alternatives()) {
      if (alternative instanceof Term.Chars chars) {
        sets.add(chars.set());
      } else if (alternative instanceof Term.Text text && text.text().codePoints().count() == 1) {
        sets.add(CharSet.of(text.text().codePointAt(0)));
      } else {
        others.add(alternative);
      }
    }
    others.add(new Term.Chars(CharSet.unionOf(sets), "", term.place()));
    return sets.size() < 2 ? term : Terms.choice(others, choice.mode(), term.place());
  }

  /** If {@code alone}, it is matched against the text of a piece as if nothing came after that. */
  private Optional<Formula> formula(Term written, boolean alone) {
    Term term = resolved(written);
    if (!(term instanceof Term.Except except)) {
      return pattern(term, alone).map(pattern -> new Formula(pattern, new BitSet()));
    }
    Optional<Formula> formula =
        automata.linearity().isRegular(except.body())
            ? formula(except.body(), alone)
            : Optional.empty();
    List<Optional<Integer>> excluded =
        alternatives(except.excluded(), new HashSet<>()).map(each -> pattern(each, true)).toList();
    if (formula.isEmpty() || excluded.contains(Optional.<Integer>empty())) {
      return Optional.empty();
    }
    excluded.forEach(pattern -> formula.get().excluded().set(pattern.orElseThrow()));
    return formula;
  }

  private Term resolved(Term term) {
    return term.bare() instanceof Term.Call call ? resolved(core.callee(call).body()) : term.bare();
  }

  private Stream<Term> alternatives(Term written, Set<String> open) {
    if (written.bare() instanceof Term.Call call && open.add(call.name())) {
      return alternatives(core.callee(call).body(), open);
    }
    return written.bare() instanceof Term.Choice choice && !choice.ordered()
        ? choice.alternatives().stream().flatMap(each -> alternatives(each, open))
        : Stream.of(written);
  }

  private Optional<Integer> pattern(Term term, boolean alone) {
    return automata
        .consuming(term)
        .map(dfa -> alone ? atTheEnd(dfa) : dfa)
        .map(
            dfa ->
                indexes.computeIfAbsent(
                    dfa,
                    key -> {
                      dfas.add(key);
                      return dfas.size() - 1;
                    }));
  }

  /** Has the matches of a DFA that may end the text, and those wherever they stand. */
  private static Dfa atTheEnd(Dfa dfa) {
    List<List<Dfa.Edge>> states = new ArrayList<>();
    for (List<Dfa.Edge> edges : dfa.states()) {
      states.add(
          edges.stream()
              .filter(
                  edge ->
                      !edge.on().contains(Dfa.MARK)
                          || dfa.step(edge.target(), CharSet.END) == Dfa.ACCEPT)
              .map(
                  edge -> edge.on().contains(Dfa.MARK) ? new Dfa.Edge(edge.on(), Dfa.ACCEPT) : edge)
              .toList());
    }
    return new Dfa(dfa.start(), states);
  }

  private Formula call(Term body) {
    Place place = body.place();
    Term begins =
        Terms.seq(
            List.of(new Term.Chars(firsts.of(body).consuming(), "", place), anyText(place)), place);
    // With no steps left for that, it may tie with any terminal that begins alike.
    Automata spare = new Automata(core, firsts, new Budget(Long.MAX_VALUE));
    dfas.add(
        automata
            .consuming(widened(resolved(body), 0))
            .or(() -> spare.consuming(begins))
            .orElseThrow());
    called.put(dfas.size() - 1, formulas.size());
    return new Formula(dfas.size() - 1, new BitSet());
  }

  /** A regular term with all the matches of this one, and more. */
  private Term widened(Term term, int depth) {
    Place place = term.place();
    if (term instanceof Term.Call call && !automata.linearity().isRegular(call.name())) {
      return depth < INLINED_NESTING
          ? widened(core.callee(call).body(), depth + 1)
          : anyText(place);
    } else if (term instanceof Term.Look || term instanceof Term.Level) {
      return Terms.empty(place);
    } else if (term instanceof Term.Except except) {
      return widened(except.body(), depth);
    }
    Term inside = term.mapChildren(child -> widened(child, depth));
    if (inside instanceof Term.Repeat loop) {
      boolean large = loop.max() > MOST_COUNTED;
      Term rounds =
          new Term.Repeat(
              loop.body(),
              large ? Math.min(loop.min(), 1) : loop.min(),
              large ? Expr.UNBOUNDED : loop.max(),
              Mode.CHECKED,
              place);
      // The body may now match nothing, which no loop may.
      return large && firsts.mayBeEmpty(loop.body()) ? anyText(place) : rounds;
    }
    return inside instanceof Term.Choice choice
        ? new Term.Choice(choice.alternatives(), Mode.CHECKED, place)
        : inside;
  }

  private static Term anyText(Place place) {
    return new Term.Repeat(
        new Term.Chars(CharSet.ANY, "", place), 0, Expr.UNBOUNDED, Mode.CHECKED, place);
  }
}
