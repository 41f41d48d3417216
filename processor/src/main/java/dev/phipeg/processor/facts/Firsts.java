package dev.phipeg.processor.facts;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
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
      known = term.accept(new FirstOf());
      firsts.put(term, known);
    }
    return known;
  }

  public boolean mayBeEmpty(Term term) {
    return !of(term).empty().isEmpty();
  }

  private final class FirstOf implements Term.MatchVisitor<First> {
    @Override
    public First text(Term.Text text) {
      return new First(CharSet.of(text.text().codePointAt(0)), CharSet.NONE);
    }

    @Override
    public First chars(Term.Chars chars) {
      return new First(chars.set(), CharSet.NONE);
    }

    @Override
    public First call(Term.Call call) {
      return of(core.callee(call).body());
    }

    @Override
    public First seq(Term.Seq seq) {
      CharSet consuming = CharSet.NONE;
      CharSet empty = CharSet.ANY_OR_END;
      for (int i = 0; i < seq.items().size() && !empty.isEmpty(); i++) {
        First item = of(seq.items().get(i));
        consuming = consuming.union(empty.intersect(item.consuming()));
        empty = empty.intersect(item.empty());
      }
      return new First(consuming, empty);
    }

    @Override
    public First choice(Term.Choice choice) {
      List<First> all = choice.alternatives().stream().map(Firsts.this::of).toList();
      return new First(
          CharSet.unionOf(all.stream().map(First::consuming).toList()),
          CharSet.unionOf(all.stream().map(First::empty).toList()));
    }

    @Override
    public First repeat(Term.Repeat loop) {
      First body = of(loop.body());
      CharSet mustGoOn = loop.ordered() ? certain(loop.body()) : CharSet.NONE;
      return loop.min() > 0
          ? body
          : new First(body.consuming(), CharSet.ANY_OR_END.minus(mustGoOn).union(body.empty()));
    }

    @Override
    public First look(Term.Look look) {
      return new First(
          CharSet.NONE,
          look.positive() ? of(look.body()).any() : CharSet.ANY_OR_END.minus(certain(look.body())));
    }

    @Override
    public First except(Term.Except except) {
      return of(except.body());
    }

    @Override
    public First guard(Term.Guard guard) {
      return new First(CharSet.NONE, guard.dfa().alive(guard.dfa().start()));
    }

    @Override
    public First level(Term.Level level) {
      return new First(CharSet.NONE, CharSet.ANY_OR_END);
    }
  }

  /** The next characters on which a term has a match, whatever comes after them. */
  public CharSet certain(Term term) {
    CharSet known = certain.get(term);
    if (known == null) {
      known = isInfallible(term) ? CharSet.ANY_OR_END : term.accept(new CertainOf());
      certain.put(term, known);
    }
    return known;
  }

  private final class CertainOf implements Term.MatchVisitor<CharSet> {
    @Override
    public CharSet text(Term.Text text) {
      boolean single = text.text().offsetByCodePoints(0, 1) == text.text().length();
      return single ? of(text).consuming() : CharSet.NONE;
    }

    @Override
    public CharSet chars(Term.Chars chars) {
      return chars.set();
    }

    @Override
    public CharSet call(Term.Call call) {
      return certain(core.callee(call).body());
    }

    @Override
    public CharSet seq(Term.Seq seq) {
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
    }

    @Override
    public CharSet choice(Term.Choice choice) {
      return CharSet.unionOf(choice.alternatives().stream().map(Firsts.this::certain).toList());
    }

    @Override
    public CharSet repeat(Term.Repeat loop) {
      return loop.min() == 1 ? certain(loop.body()) : CharSet.NONE;
    }

    @Override
    public CharSet look(Term.Look look) {
      return look.positive()
          ? certain(look.body())
          : CharSet.ANY_OR_END.minus(of(look.body()).any());
    }

    @Override
    public CharSet except(Term.Except except) {
      return CharSet.NONE;
    }

    @Override
    public CharSet guard(Term.Guard guard) {
      return guard.dfa().certain();
    }

    @Override
    public CharSet level(Term.Level level) {
      return CharSet.NONE;
    }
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
