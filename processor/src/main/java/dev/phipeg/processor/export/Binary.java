package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Seq.EMPTY;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A grammar without repetition (Ford's section 4.1) in which each rule has at most one operator,
 * whose operands are calls. This is the common start of his other reductions. A rule is a terminal,
 * empty, failure, a call, {@code A B}, {@code A / B} or {@code !A}.
 */
final class Binary {
  private static final Place NOWHERE = new Site("", "", "").whole();

  private final PegGrammar grammar;
  private final boolean splitsLiterals;

  /** Equal operands share one rule. */
  private final Map<Peg, Peg.Call> shared = new HashMap<>();

  private Binary(PegGrammar grammar, boolean splitsLiterals) {
    this.grammar = grammar;
    this.splitsLiterals = splitsLiterals;
  }

  static PegGrammar of(PegGrammar source, boolean splitsLiterals) {
    Binary binary = new Binary(source.successor(), splitsLiterals);
    for (String name : source.used()) {
      binary.grammar.define(name, binary.flatten(source.get(name), name));
    }
    return binary.grammar;
  }

  /** The name of a rule's first or second operand. */
  static String operand(Peg rule, int index) {
    return ((Peg.Call) rule.children().get(index)).name();
  }

  /** The same rules as productions, for the analyses of those. */
  static Core toCore(PegGrammar binary) {
    return new Core(
        binary.used().stream()
            .map(
                name ->
                    new Production(
                        name, Production.Role.PART, term(binary.get(name)), "", Optional.empty()))
            .toList(),
        binary.entries());
  }

  private static Term term(Peg peg) {
    List<Term> operands = peg.children().stream().map(Binary::term).toList();
    if (peg instanceof Peg.Call call) {
      return new Term.Call(call.name(), NOWHERE);
    } else if (peg instanceof Peg.Text text) {
      return new Term.Text(text.text(), NOWHERE);
    } else if (peg instanceof Peg.Chars chars) {
      return new Term.Chars(chars.set(), "", NOWHERE);
    } else if (peg instanceof Peg.Not) {
      return new Term.Look(operands.get(0), false, NOWHERE);
    }
    return peg instanceof Peg.Seq
        ? Terms.seq(operands, NOWHERE)
        : Terms.choice(operands, Mode.ORDERED, NOWHERE);
  }

  private Peg flatten(Peg peg, String owner) {
    if (peg instanceof Peg.Text text && splitsLiterals) {
      return flatten(
          Peg.seq(text.text().codePoints().mapToObj(c -> Peg.chars(CharSet.of(c))).toList()),
          owner);
    } else if (peg.isAtom()) {
      return peg;
    }
    List<Peg> parts = peg.children();
    Peg first = call(parts.get(0), owner);
    if (peg instanceof Peg.Seq) {
      return new Peg.Seq(List.of(first, call(rest(parts, Peg.Seq::new), owner)));
    } else if (peg instanceof Peg.Choice) {
      return new Peg.Choice(List.of(first, call(rest(parts, Peg.Choice::new), owner)));
    } else if (peg instanceof Peg.Option) {
      return new Peg.Choice(List.of(first, call(EMPTY, owner)));
    } else if (peg instanceof Peg.Star) {
      return star(first, owner);
    } else if (peg instanceof Peg.Plus) {
      return new Peg.Seq(List.of(first, star(first, owner)));
    }
    return new Peg.Not(peg instanceof Peg.And ? call(new Peg.Not(first), owner) : first);
  }

  private static Peg rest(List<Peg> parts, Function<List<Peg>, Peg> join) {
    return parts.size() == 2 ? parts.get(1) : join.apply(parts.subList(1, parts.size()));
  }

  private Peg star(Peg body, String owner) {
    Peg.Call loop = new Peg.Call(grammar.fresh(owner));
    grammar.define(loop.name(), flatten(Peg.choice(Peg.seq(body, loop), EMPTY), owner));
    return loop;
  }

  private Peg.Call call(Peg peg, String owner) {
    Peg flat = flatten(peg, owner);
    return flat instanceof Peg.Call call
        ? call
        : shared.computeIfAbsent(flat, key -> grammar.add(key.equals(EMPTY) ? "E" : owner, key));
  }
}
