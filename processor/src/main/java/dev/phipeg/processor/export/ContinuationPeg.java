package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Choice.FAIL;
import static dev.phipeg.processor.export.Peg.Not.END;
import static dev.phipeg.processor.export.Peg.Seq.EMPTY;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.automata.Minimizer;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A regular grammar as a linear PEG, by the function Π in Definition 10 of Chida and Kuramitsu.
 * Each term is translated together with all that follows it, so a PEG's choice backtracks over the
 * whole rest of the text, and needs no guard. Beyond the paper, a rule gets a copy for each
 * continuation, and an ordered decision goes on only where its earlier ways have no match.
 */
final class ContinuationPeg {
  private final Core core;
  private final Firsts firsts;
  private final Automata automata;
  private final PegGrammar grammar = new PegGrammar();
  private final Budget size = new Budget(Form.MAX_SIZE);

  /** For each production, its copy for each continuation. A tail call finds its own. */
  private final Map<String, Map<Peg, Peg>> copies = new HashMap<>();

  private final IdentityHashMap<Term, Peg> refusals = new IdentityHashMap<>();
  private final Map<Dfa, Peg> tests = new HashMap<>();

  private ContinuationPeg(Core core) {
    this.core = core;
    this.firsts = new Firsts(core);
    this.automata = new Automata(core, firsts, new Budget(Long.MAX_VALUE));
  }

  static PegGrammar of(Plan plan) {
    Core core = LinearPeg.requireLinear(plan, Form.CONTINUATION);
    ContinuationPeg translation = new ContinuationPeg(core);
    PegGrammar grammar = translation.grammar;
    core.starts().forEach(start -> grammar.entries().add(grammar.fresh(start)));
    for (int i = 0; i < core.starts().size(); i++) {
      String entry = grammar.entries().get(i);
      grammar.define(entry, translation.before(core.get(core.starts().get(i)).body(), END, entry));
    }
    return grammar;
  }

  /** Π: matches where the term has a match that the continuation can follow. */
  private Peg before(Term term, Peg continuation, String owner) {
    size.spend(1);
    return term.accept(new Step(continuation, owner));
  }

  /** Holds where the term has no match at all. */
  private Peg unless(Term term, String owner) {
    Peg known = refusals.get(term);
    if (known == null) {
      known = new Peg.Not(shared(before(term, EMPTY, owner), owner));
      refusals.put(term, known);
    }
    return known;
  }

  /** Holds where a DFA accepts the rest of the text. */
  private Peg ahead(Dfa dfa, String owner) {
    return dfa.start() == Dfa.ACCEPT
        ? EMPTY
        : tests.computeIfAbsent(
            Minimizer.minimize(dfa, new Budget(Long.MAX_VALUE)),
            minimal -> {
              String name = grammar.fresh(owner);
              RightLinear.define(grammar, name, minimal, EMPTY, Peg::chars);
              return new Peg.And(new Peg.Call(name));
            });
  }

  /** The paper copies a continuation into each way, which would take exponential space. */
  private Peg shared(Peg peg, String owner) {
    return peg.isAtom() || peg.equals(END) ? peg : grammar.add(owner, peg);
  }

  /** Translates one term. Derived rules are named after the owner. */
  private final class Step implements Term.MatchVisitor<Peg> {
    private final Peg continuation;
    private final String owner;

    Step(Peg continuation, String owner) {
      this.continuation = continuation;
      this.owner = owner;
    }

    @Override
    public Peg text(Term.Text text) {
      return Peg.seq(Peg.text(text.text()), continuation);
    }

    /** A class is written out even if it is large: only the last item of a way may be a call. */
    @Override
    public Peg chars(Term.Chars chars) {
      return Peg.seq(Peg.chars(chars.set()), continuation);
    }

    @Override
    public Peg call(Term.Call call) {
      Peg next = shared(continuation, owner);
      Map<Peg, Peg> known = copies.computeIfAbsent(call.name(), key -> new HashMap<>());
      Peg copy = known.get(next);
      if (copy == null) {
        String name = grammar.fresh(call.name());
        copy = new Peg.Call(name);
        known.put(next, copy);
        grammar.define(name, before(core.callee(call).body(), next, name));
      }
      return copy;
    }

    @Override
    public Peg seq(Term.Seq seq) {
      Peg rest = continuation;
      for (int i = seq.items().size() - 1; i >= 0; i--) {
        rest = before(seq.items().get(i), rest, owner);
      }
      return rest;
    }

    @Override
    public Peg choice(Term.Choice choice) {
      Peg next = shared(continuation, owner);
      List<Term> alternatives = choice.alternatives();
      List<Peg> ways = new ArrayList<>();
      for (int i = 0; i < alternatives.size(); i++) {
        List<Peg> items = new ArrayList<>();
        for (Term earlier : hides(choice.mode()) ? alternatives.subList(0, i) : List.<Term>of()) {
          size.spend(1);
          if (firsts.of(earlier).any().intersects(firsts.of(alternatives.get(i)).any())) {
            items.add(unless(earlier, owner));
          }
        }
        items.add(before(alternatives.get(i), next, owner));
        ways.add(Peg.seq(items));
      }
      return Peg.choice(ways);
    }

    @Override
    public Peg repeat(Term.Repeat loop) {
      Peg rest = continuation;
      if (loop.min() < loop.max()) {
        rest = shared(continuation, owner);
        Peg stop = hides(loop.mode()) ? Peg.seq(unless(loop.body(), owner), rest) : rest;
        if (loop.isUnbounded()) {
          String name = grammar.fresh(owner);
          rest = new Peg.Call(name);
          grammar.define(name, Peg.choice(before(loop.body(), rest, owner), stop));
        }
        for (int count = loop.min(); !loop.isUnbounded() && count < loop.max(); count++) {
          rest = Peg.choice(before(loop.body(), shared(rest, owner), owner), stop);
        }
      }
      for (int count = 0; count < loop.min(); count++) {
        rest = before(loop.body(), shared(rest, owner), owner);
      }
      return rest;
    }

    /**
     * Whether a way that matches keeps the later ones from being tried, and that makes a
     * difference.
     */
    private boolean hides(Mode mode) {
      return mode == Mode.ORDERED && !continuation.equals(EMPTY);
    }

    @Override
    public Peg look(Term.Look look) {
      Peg test = before(look.body(), EMPTY, owner);
      return Peg.seq(look.positive() ? new Peg.And(test) : new Peg.Not(test), continuation);
    }

    /** Π cannot hold two terms to one stretch of text, so this alone goes through a DFA. */
    @Override
    public Peg except(Term.Except except) {
      Dfa dfa =
          automata
              .consuming(except)
              .orElseThrow(() -> Differences.refusal(except, automata, Form.CONTINUATION));
      return dfa.start() < 0
          ? FAIL
          : state(dfa, dfa.start(), shared(continuation, owner), new HashMap<>());
    }

    private Peg state(Dfa dfa, int state, Peg next, Map<Integer, Peg> made) {
      Peg known = made.get(state);
      if (known == null) {
        String name = grammar.fresh(owner);
        known = new Peg.Call(name);
        made.put(state, known);
        List<Peg> ways = new ArrayList<>();
        for (Dfa.Edge edge : dfa.edges(state)) {
          size.spend(1);
          ways.add(
              edge.on().contains(Dfa.MARK)
                  ? Peg.seq(ahead(new Dfa(edge.target(), dfa.states()), owner), next)
                  : Peg.seq(Peg.chars(edge.on()), state(dfa, edge.target(), next, made)));
        }
        grammar.define(name, Peg.choice(ways));
      }
      return known;
    }

    @Override
    public Peg guard(Term.Guard guard) {
      throw new IllegalArgumentException("it takes the grammar without guards");
    }

    @Override
    public Peg level(Term.Level level) {
      throw new IllegalArgumentException("levels are spelled out by now");
    }
  }
}
