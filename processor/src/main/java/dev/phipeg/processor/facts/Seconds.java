package dev.phipeg.processor.facts;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.IdentityHashMap;

/** What the character after the next says about a term. Its sets err by being too large. */
public final class Seconds {
  /**
   * The matches that are not empty.
   *
   * @param single whether one may have just one character
   * @param second the second characters of the longer ones
   */
  private record Opening(boolean single, CharSet second) {
    static final Opening NONE = new Opening(false, CharSet.NONE);

    Opening or(Opening other) {
      return new Opening(single || other.single, second.union(other.second));
    }
  }

  private final Core core;
  private final Firsts firsts;
  private final IdentityHashMap<Term, Opening> openings = new IdentityHashMap<>();

  public Seconds(Core core, Firsts firsts) {
    this.core = core;
    this.firsts = firsts;
  }

  /** The characters after the next on which a term may match: all, if a match can end before. */
  public CharSet of(Term term) {
    Opening opening = opening(term);
    return opening.single() || firsts.mayBeEmpty(term) ? CharSet.ANY_OR_END : opening.second();
  }

  private Opening opening(Term term) {
    Opening known = openings.get(term);
    if (known == null) {
      known = term.accept(new OpeningOf());
      openings.put(term, known);
    }
    return known;
  }

  private final class OpeningOf implements Term.MatchVisitor<Opening> {
    @Override
    public Opening text(Term.Text text) {
      int second = text.text().offsetByCodePoints(0, 1);
      return second == text.text().length()
          ? new Opening(true, CharSet.NONE)
          : new Opening(false, CharSet.of(text.text().codePointAt(second)));
    }

    @Override
    public Opening chars(Term.Chars chars) {
      return new Opening(true, CharSet.NONE);
    }

    @Override
    public Opening call(Term.Call call) {
      return opening(core.callee(call).body());
    }

    @Override
    public Opening seq(Term.Seq seq) {
      Opening before = Opening.NONE;
      boolean atStart = true;
      for (int i = 0; i < seq.items().size() && (atStart || before.single()); i++) {
        Term item = seq.items().get(i);
        boolean empty = firsts.mayBeEmpty(item);
        if (before.single()) {
          before = new Opening(empty, before.second().union(firsts.of(item).consuming()));
        }
        before = atStart ? before.or(opening(item)) : before;
        atStart &= empty;
      }
      return before;
    }

    @Override
    public Opening choice(Term.Choice choice) {
      return choice.alternatives().stream()
          .map(Seconds.this::opening)
          .reduce(Opening.NONE, Opening::or);
    }

    @Override
    public Opening repeat(Term.Repeat loop) {
      Opening round = opening(loop.body());
      return round.single() && loop.max() != 1
          ? round.or(new Opening(true, firsts.of(loop.body()).consuming()))
          : round;
    }

    @Override
    public Opening except(Term.Except except) {
      return opening(except.body());
    }

    @Override
    public Opening look(Term.Look look) {
      return Opening.NONE;
    }

    @Override
    public Opening guard(Term.Guard guard) {
      return Opening.NONE;
    }

    @Override
    public Opening level(Term.Level level) {
      return Opening.NONE;
    }
  }
}
