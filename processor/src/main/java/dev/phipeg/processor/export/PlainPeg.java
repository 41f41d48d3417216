package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Choice.FAIL;
import static dev.phipeg.processor.export.Peg.Not.END;
import static dev.phipeg.processor.export.Peg.Seq.EMPTY;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Puts a grammar whose guards are in place into Ford's notation: it spells out levels, differences,
 * counts and DFAs, and ends each start with a test for the end of the text.
 */
final class PlainPeg {
  /** A larger count is built up by doubling. */
  private static final int MAX_COPIES = 8;

  private final PegGrammar grammar = new PegGrammar();
  private final Map<String, String> names = new HashMap<>();
  private final Map<Dfa, Peg> guards = new HashMap<>();
  private final Budget size = new Budget(Form.MAX_SIZE);

  private PlainPeg() {}

  /** Takes every decision as ordered. */
  static PegGrammar of(Core guarded, Plan plan, Form form) {
    return new PlainPeg()
        .run(Differences.spellOut(Levels.spellOut(guarded), plan, form).reachable());
  }

  private PegGrammar run(Core core) {
    // The author's names are served first, so that it is the derived ones that give way.
    core.productions().stream()
        .map(Production::name)
        .sorted(Comparator.comparing(name -> !name.matches("\\w+")))
        .forEach(name -> names.put(name, grammar.fresh(name)));
    for (Production production : core.productions()) {
      String name = name(production.name());
      Peg body = convert(production.body(), name);
      grammar.define(name, production.role() == Production.Role.START ? Peg.seq(body, END) : body);
    }
    core.starts().forEach(start -> grammar.entries().add(name(start)));
    return grammar;
  }

  private String name(String production) {
    return Objects.requireNonNull(names.get(production));
  }

  private Peg convert(Term term, String owner) {
    size.spend(1);
    return term.accept(new Converter(owner));
  }

  /** Derived rules are named after the owner. */
  private final class Converter implements Term.MatchVisitor<Peg> {
    private final String owner;

    Converter(String owner) {
      this.owner = owner;
    }

    private List<Peg> parts(Term term) {
      return term.children().stream().map(child -> convert(child, owner)).toList();
    }

    @Override
    public Peg text(Term.Text text) {
      return Peg.text(text.text());
    }

    @Override
    public Peg chars(Term.Chars chars) {
      return grammar.chars(chars.set());
    }

    @Override
    public Peg call(Term.Call call) {
      return new Peg.Call(name(call.name()));
    }

    @Override
    public Peg seq(Term.Seq seq) {
      return Peg.seq(parts(seq));
    }

    @Override
    public Peg choice(Term.Choice choice) {
      return Peg.choice(parts(choice));
    }

    @Override
    public Peg repeat(Term.Repeat loop) {
      return counted(loop, convert(loop.body(), owner), owner);
    }

    @Override
    public Peg look(Term.Look look) {
      Peg body = convert(look.body(), owner);
      return look.positive() ? new Peg.And(body) : new Peg.Not(body);
    }

    @Override
    public Peg guard(Term.Guard guard) {
      return guards.computeIfAbsent(guard.dfa(), dfa -> predicate(dfa, owner));
    }

    @Override
    public Peg except(Term.Except except) {
      throw new IllegalArgumentException("differences are spelled out by now");
    }

    @Override
    public Peg level(Term.Level level) {
      throw new IllegalArgumentException("levels are spelled out by now");
    }
  }

  private Peg counted(Term.Repeat loop, Peg written, String owner) {
    boolean copied = (loop.isUnbounded() ? loop.min() : loop.max()) > 1;
    Peg body = copied && !written.isAtom() ? grammar.add(owner + "_item", written) : written;
    if (!loop.isUnbounded()) {
      return Peg.seq(
          copies(body, loop.min(), owner),
          copies(new Peg.Option(body), loop.max() - loop.min(), owner));
    }
    return loop.min() == 0
        ? new Peg.Star(body)
        : Peg.seq(copies(body, loop.min() - 1, owner), new Peg.Plus(body));
  }

  private Peg copies(Peg body, int count, String owner) {
    if (count <= MAX_COPIES) {
      return Peg.seq(Collections.nCopies(count, body));
    }
    Peg half = grammar.add(owner + "_times" + count / 2, copies(body, count / 2, owner));
    return Peg.seq(half, half, count % 2 == 0 ? EMPTY : body);
  }

  private Peg predicate(Dfa dfa, String owner) {
    if (dfa.start() < 0) {
      return dfa.start() == Dfa.ACCEPT ? EMPTY : FAIL;
    } else if (dfa.reach() == 1) {
      CharSet next = dfa.certain();
      return next.contains(CharSet.END)
          ? new Peg.Not(grammar.chars(CharSet.ANY.minus(next)))
          : new Peg.And(grammar.chars(next));
    }
    String name = grammar.fresh(owner + "_guard");
    RightLinear.define(grammar, name, dfa, EMPTY, grammar::chars);
    return new Peg.And(new Peg.Call(name));
  }
}
