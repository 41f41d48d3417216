package dev.phipeg.processor.facts;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * What the next character says about a term, in a well-formed grammar. Sets of characters on which
 * a term may match err by being too large, and those on which it must by being too small.
 */
public final class Firsts {
  /**
   * The next characters on which a term may match.
   *
   * @param consuming with a match that is not empty
   * @param empty with an empty match; may hold the end of the text
   */
  public record First(CharSet consuming, CharSet empty) {
    public CharSet any() {
      return consuming.union(empty);
    }

    /** The first characters of the term and of what follows it. */
    public CharSet before(CharSet follow) {
      return empty.isEmpty() ? consuming : consuming.union(empty.intersect(follow));
    }
  }

  private final Core core;
  private final IdentityHashMap<Term, First> firsts = new IdentityHashMap<>();
  private final IdentityHashMap<Term, CharSet> certain = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Boolean> infallible = new IdentityHashMap<>();

  public Firsts(Core core) {
    this.core = core;
  }

  public First of(Term term) {
    First known = firsts.get(term);
    if (known == null) {
      known = compute(term.bare());
      firsts.put(term, known);
    }
    return known;
  }

  private First compute(Term term) {
    if (term instanceof Term.Text text) {
      return new First(CharSet.of(text.text().codePointAt(0)), CharSet.NONE);
    } else if (term instanceof Term.Chars chars) {
      return new First(chars.set(), CharSet.NONE);
    } else if (term instanceof Term.Call call) {
      return of(core.callee(call).body());
    } else if (term instanceof Term.Seq seq) {
      CharSet consuming = CharSet.NONE;
      CharSet empty = CharSet.ANY_OR_END;
      for (int i = 0; i < seq.items().size() && !empty.isEmpty(); i++) {
        First item = of(seq.items().get(i));
        consuming = consuming.union(empty.intersect(item.consuming()));
        empty = empty.intersect(item.empty());
      }
      return new First(consuming, empty);
    } else if (term instanceof Term.Choice choice) {
      List<CharSet> consuming = new ArrayList<>();
      List<CharSet> empty = new ArrayList<>();
      for (Term alternative : choice.alternatives()) {
        consuming.add(of(alternative).consuming());
        empty.add(of(alternative).empty());
      }
      return new First(CharSet.unionOf(consuming), CharSet.unionOf(empty));
    } else if (term instanceof Term.Repeat loop) {
      First body = of(loop.body());
      CharSet mustGoOn = loop.ordered() ? certain(loop.body()) : CharSet.NONE;
      return loop.min() > 0
          ? body
          : new First(body.consuming(), CharSet.ANY_OR_END.minus(mustGoOn).union(body.empty()));
    } else if (term instanceof Term.Look look) {
      return new First(
          CharSet.NONE,
          look.positive() ? of(look.body()).any() : CharSet.ANY_OR_END.minus(certain(look.body())));
    } else if (term instanceof Term.Guard guard) {
      return new First(CharSet.NONE, guard.dfa().alive(guard.dfa().start()));
    }
    return new First(CharSet.NONE, CharSet.ANY_OR_END);
  }

  /** The next characters on which a term has a match, whatever comes after them. */
  public CharSet certain(Term term) {
    CharSet known = certain.get(term);
    if (known == null) {
      known = isInfallible(term) ? CharSet.ANY_OR_END : computeCertain(term.bare());
      certain.put(term, known);
    }
    return known;
  }

  private CharSet computeCertain(Term term) {
    if (term instanceof Term.Text text) {
      boolean single = text.text().offsetByCodePoints(0, 1) == text.text().length();
      return single ? of(term).consuming() : CharSet.NONE;
    } else if (term instanceof Term.Chars chars) {
      return chars.set();
    } else if (term instanceof Term.Call call) {
      return certain(core.callee(call).body());
    } else if (term instanceof Term.Seq seq) {
      CharSet all = CharSet.ANY_OR_END;
      boolean moved = false;
      for (Term item : seq.items()) {
        if (moved && !isInfallible(item)) {
          return CharSet.NONE;
        }
        all = moved ? all : all.intersect(certain(item));
        moved |= !(item instanceof Term.Look || item instanceof Term.Guard);
      }
      return all;
    } else if (term instanceof Term.Choice choice) {
      return CharSet.unionOf(choice.alternatives().stream().map(this::certain).toList());
    } else if (term instanceof Term.Repeat loop) {
      return loop.min() == 1 ? certain(loop.body()) : CharSet.NONE;
    } else if (term instanceof Term.Look look) {
      return look.positive()
          ? certain(look.body())
          : CharSet.ANY_OR_END.minus(of(look.body()).any());
    }
    return term instanceof Term.Guard guard ? guard.dfa().certain() : CharSet.NONE;
  }

  /** Whether it has a match on every text. No predicate counts as such. */
  public boolean isInfallible(Term term) {
    Boolean known = infallible.get(term);
    if (known == null) {
      known = computeInfallible(term.bare());
      infallible.put(term, known);
    }
    return known;
  }

  private boolean computeInfallible(Term term) {
    if (term instanceof Term.Call call) {
      return isInfallible(core.callee(call).body());
    } else if (term instanceof Term.Seq seq) {
      return seq.items().stream().allMatch(this::isInfallible);
    } else if (term instanceof Term.Choice choice) {
      return choice.alternatives().stream().anyMatch(this::isInfallible);
    } else if (term instanceof Term.Repeat loop) {
      return loop.min() == 0 || isInfallible(loop.body());
    }
    return term instanceof Term.Level level && level.sets() == 0;
  }
}
