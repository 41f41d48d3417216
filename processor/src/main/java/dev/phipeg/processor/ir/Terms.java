package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import java.util.ArrayList;
import java.util.List;

/** Makes and compares terms. */
public final class Terms {
  private static final Attributes ATTRIBUTES = new Attributes();

  private Terms() {}

  public static Term empty(Place place) {
    return new Term.Seq(List.of(), place);
  }

  public static Term failure(Place place) {
    return new Term.Chars(CharSet.NONE, "", place);
  }

  public static boolean isEmpty(Term term) {
    return term instanceof Term.Seq seq && seq.items().isEmpty();
  }

  /** A sequence with no sequence right inside it, or its only item. */
  public static Term seq(List<Term> items, Place place) {
    List<Term> flat = new ArrayList<>();
    for (Term item : items) {
      flat.addAll(items(item));
    }
    return flat.size() == 1 ? flat.get(0) : new Term.Seq(List.copyOf(flat), place);
  }

  /** The items of a sequence; any other term is its own only item. */
  public static List<Term> items(Term term) {
    return term instanceof Term.Seq seq ? seq.items() : List.of(term);
  }

  public static Term choice(List<Term> alternatives, Mode mode, Place place) {
    return switch (alternatives.size()) {
      case 0 -> failure(place);
      case 1 -> alternatives.get(0);
      default -> new Term.Choice(List.copyOf(alternatives), mode, place);
    };
  }

  /** Whether it is a decision that has to be proved. */
  public static boolean isChecked(Term term) {
    return (term instanceof Term.Choice choice && !choice.ordered())
        || (term instanceof Term.Repeat loop && !loop.ordered() && loop.min() < loop.max());
  }

  /** The same matches, giving no values. */
  public static Term withoutValues(Term term) {
    if (term instanceof Term.Wrapper wrapper && !(term instanceof Term.Word)) {
      return withoutValues(wrapper.body());
    }
    Term plain = term.mapChildren(Terms::withoutValues);
    return plain instanceof Term.Seq seq ? seq(seq.items(), seq.place()) : plain;
  }

  /** Whether two terms differ in nothing but their places and labels. */
  public static boolean same(Term a, Term b) {
    return a.getClass() == b.getClass()
        && a.accept(ATTRIBUTES).equals(b.accept(ATTRIBUTES))
        && same(a.children(), b.children());
  }

  public static boolean same(List<Term> a, List<Term> b) {
    if (a.size() != b.size()) {
      return false;
    }
    for (int i = 0; i < a.size(); i++) {
      if (!same(a.get(i), b.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** A key that is equal for terms which are the {@link #same}. */
  public static Object shape(Term term) {
    return List.of(
        term.getClass(),
        term.accept(ATTRIBUTES),
        term.children().stream().map(Terms::shape).toList());
  }

  /** What a term has besides its kind, its children, its place and its label. */
  private static final class Attributes implements Term.Visitor<Object> {
    @Override
    public Object text(Term.Text t) {
      return t.text();
    }

    @Override
    public Object chars(Term.Chars t) {
      return t.set();
    }

    @Override
    public Object word(Term.Word t) {
      return "";
    }

    @Override
    public Object call(Term.Call t) {
      return t.name();
    }

    @Override
    public Object seq(Term.Seq t) {
      return "";
    }

    @Override
    public Object choice(Term.Choice t) {
      return t.mode();
    }

    @Override
    public Object repeat(Term.Repeat t) {
      return List.of(t.min(), t.max(), t.mode());
    }

    @Override
    public Object look(Term.Look t) {
      return t.positive();
    }

    @Override
    public Object except(Term.Except t) {
      return shape(t.excluded());
    }

    @Override
    public Object guard(Term.Guard t) {
      return t.dfa();
    }

    @Override
    public Object capture(Term.Capture t) {
      return List.of(t.slot(), t.yields());
    }

    @Override
    public Object push(Term.Push t) {
      return t.operator();
    }

    @Override
    public Object level(Term.Level t) {
      return List.of(t.sets(), t.clears());
    }

    @Override
    public Object attempt(Term.Attempt t) {
      return "";
    }
  }
}
