package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Choice.FAIL;
import static dev.phipeg.processor.export.Peg.Seq.EMPTY;

import java.util.List;
import java.util.function.UnaryOperator;

/** Ford's reductions to the systems of Birman, and of Aho and Ullman (his sections 4.3 and 4.4). */
final class Reductions {
  private final PegGrammar source;
  private final PegGrammar result;
  private final Peg empty;
  private final Peg failure;

  private Reductions(PegGrammar grammar) {
    this.source = Binary.of(grammar, true);
    this.result = source.successor();
    this.empty =
        source.used().stream()
            .filter(name -> source.get(name).equals(EMPTY))
            .findFirst()
            .map(Peg.Call::new)
            .orElseGet(() -> result.add("E", EMPTY));
    this.failure = result.add("F", FAIL);
  }

  /** Each rule is empty, a terminal, failure or {@code B C / D}. */
  static PegGrammar toTdpl(PegGrammar predicateFree) {
    Reductions reductions = new Reductions(predicateFree);
    return reductions.run(reductions::tdpl);
  }

  /** Each rule is empty, a terminal, failure or {@code B C / !B D}, which he writes B[C,D]. */
  static PegGrammar toGtdpl(PegGrammar grammar) {
    Reductions reductions = new Reductions(grammar);
    return reductions.run(reductions::gtdpl);
  }

  private PegGrammar run(UnaryOperator<Peg> reduce) {
    for (String name : source.used()) {
      Peg rule = source.get(name);
      result.define(name, rule.isAtom() && !(rule instanceof Peg.Call) ? rule : reduce.apply(rule));
    }
    return result;
  }

  private Peg tdpl(Peg rule) {
    List<Peg> parts = rule.children();
    return rule instanceof Peg.Choice
        ? Peg.choice(Peg.seq(parts.get(0), empty), parts.get(1))
        : Peg.choice(rule instanceof Peg.Seq ? rule : Peg.seq(rule, empty), failure);
  }

  private Peg gtdpl(Peg rule) {
    List<Peg> parts = rule.children();
    if (rule instanceof Peg.Seq) {
      return branch(parts.get(0), parts.get(1), failure);
    } else if (rule instanceof Peg.Choice) {
      return branch(parts.get(0), empty, parts.get(1));
    }
    return rule instanceof Peg.Not
        ? branch(parts.get(0), failure, empty)
        : branch(rule, empty, failure);
  }

  private static Peg branch(Peg test, Peg then, Peg otherwise) {
    return Peg.choice(Peg.seq(test, then), Peg.seq(new Peg.Not(test), otherwise));
  }
}
