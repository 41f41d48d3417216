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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Puts a grammar whose guards are in place into Ford's notation: it spells out levels, counts and
 * DFAs, and ends each start with a test for the end of the text.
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
  static PegGrammar of(Core guarded) {
    return new PlainPeg().run(Levels.spellOut(guarded));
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
    if (term instanceof Term.Text text) {
      return Peg.text(text.text());
    } else if (term instanceof Term.Chars chars) {
      return grammar.chars(chars.set());
    } else if (term instanceof Term.Call call) {
      return new Peg.Call(name(call.name()));
    } else if (term instanceof Term.Guard guard) {
      return guards.computeIfAbsent(guard.dfa(), dfa -> guard(dfa, owner));
    }
    List<Peg> parts = new ArrayList<>();
    for (Term child : term.children()) {
      parts.add(convert(child, owner));
    }
    if (term instanceof Term.Choice) {
      return Peg.choice(parts);
    } else if (term instanceof Term.Look look) {
      return look.positive() ? new Peg.And(parts.get(0)) : new Peg.Not(parts.get(0));
    }
    return term instanceof Term.Repeat loop ? repeat(loop, parts.get(0), owner) : Peg.seq(parts);
  }

  private Peg repeat(Term.Repeat loop, Peg written, String owner) {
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

  private Peg guard(Dfa dfa, String owner) {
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
