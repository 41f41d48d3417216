package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;

/**
 * What one UTF-16 unit ahead says about a term, which is all that generated code looks at to
 * choose.
 */
public final class Dispatch {
  /** The high surrogates, and the code points that they begin. */
  public static final CharSet PAIRED =
      CharSet.range(Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE)
          .union(CharSet.range(Character.MIN_SUPPLEMENTARY_CODE_POINT, Character.MAX_CODE_POINT));

  private static final CharSet NOT_ASCII = CharSet.range(0x80, Character.MAX_CODE_POINT);
  private static final int MAX_WIDE_RANGES = 200;

  private final Firsts firsts;

  Dispatch(Core core) {
    this.firsts = new Firsts(core);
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

  /** Whether a term that was worth starting can still fail. */
  boolean mayFailOnceEntered(Term term) {
    return !firsts.certain(term).containsAll(enter(term));
  }
}
