package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Seconds;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;

/** What generated code can tell about a term before it starts it, mostly by one UTF-16 unit. */
public final class Dispatch {
  /** The high surrogates, and the code points that they begin. */
  public static final CharSet PAIRED =
      CharSet.range(Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE)
          .union(CharSet.range(Character.MIN_SUPPLEMENTARY_CODE_POINT, Character.MAX_CODE_POINT));

  private static final CharSet NOT_ASCII = CharSet.range(0x80, Character.MAX_CODE_POINT);
  private static final int MAX_WIDE_RANGES = 200;

  private final Firsts firsts;
  private final Seconds seconds;

  Dispatch(Core core) {
    this.firsts = new Firsts(core);
    this.seconds = new Seconds(core, firsts);
  }

  Firsts firsts() {
    return firsts;
  }

  /** A set around this one that a single unit can be tested for, without a long table. */
  public static CharSet widen(CharSet set) {
    if (set.rangeCount() > MAX_WIDE_RANGES
        && set.intersect(NOT_ASCII).rangeCount() > MAX_WIDE_RANGES) {
      return set.union(NOT_ASCII);
    }
    return set.intersects(PAIRED) ? set.union(PAIRED) : set;
  }

  /** The next characters on which a term is worth starting. */
  public CharSet enter(Term term) {
    return widen(firsts.of(term).any());
  }

  /** The same for the piece after the next, in a grammar over pieces. */
  public CharSet second(Term term) {
    CharSet second = seconds.of(term);
    return second.intersects(PAIRED) || !widen(second).equals(second) ? CharSet.ANY_OR_END : second;
  }

  /** Whether a term that was worth starting can still fail. */
  boolean mayFailOnceEntered(Term term) {
    return !firsts.certain(term).containsAll(enter(term));
  }
}
