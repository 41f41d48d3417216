package dev.phipeg.processor.reference;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeMap;

/**
 * The failures on all ways through some forms.
 *
 * <p>Failures under {@code !}, under a {@code &} that holds, in skip and in a token that matches do
 * not count. A token that fails counts under its name at its start, and by what failed inside it. A
 * {@code !} that fails counts at its position, with no item. What fails at the start of a rule with
 * a name for errors counts under that name.
 */
final class Failures {
  private static final int NOWHERE = -1;

  private record Visit(Form.Named form, Position from, Context context) {}

  /** Where the innermost token began, and the outermost named rule that has consumed nothing. */
  private record Context(int tokenStart, int titleStart, Item title) {}

  final TreeMap<Integer, Set<Item>> outsideTokens = new TreeMap<>();
  final TreeMap<Integer, Set<Item>> insideTokens = new TreeMap<>();
  private final Interpreter in;
  private final Set<Visit> visited = new HashSet<>();

  Failures(Interpreter in) {
    this.in = in;
  }

  Failures add(Form form, Position from) {
    form.accept(new Walk(new Context(NOWHERE, NOWHERE, Item.NONE)), from);
    return this;
  }

  boolean isAt(int offset) {
    return outsideTokens.containsKey(offset) || insideTokens.containsKey(offset);
  }

  /** Each case gives the ends of its form. */
  private final class Walk implements Form.Visitor<Set<Position>> {
    private final Context context;

    Walk(Context context) {
      this.context = context;
    }

    private void fail(Position where, Item item) {
      int at = where.at();
      if (at > context.tokenStart()) {
        (context.tokenStart() == NOWHERE ? outsideTokens : insideTokens)
            .computeIfAbsent(at, key -> new HashSet<>())
            .add(at == context.titleStart() ? context.title() : item);
      }
    }

    @Override
    public Set<Position> step(Form.Step step, Position from) {
      Set<Position> ends = in.ends(step, from);
      if (ends.isEmpty() && !(step.move() instanceof Way.Amend)) {
        fail(from, step.item());
      }
      return ends;
    }

    @Override
    public Set<Position> then(Form.Then then, Position from) {
      Set<Position> ends = new HashSet<>();
      for (Position middle : then.first().accept(this, from)) {
        ends.addAll(then.second().accept(this, middle));
      }
      return ends;
    }

    @Override
    public Set<Position> either(Form.Either either, Position from) {
      Set<Position> ends = new HashSet<>();
      in.open(either, from).forEach(way -> ends.addAll(way.accept(this, from)));
      return ends;
    }

    @Override
    public Set<Position> look(Form.Look look, Position from) {
      Set<Position> ends = in.ends(look, from);
      if (ends.isEmpty() && look.positive()) {
        look.body().accept(this, from);
      } else if (ends.isEmpty()) {
        fail(from, look.item());
      }
      return ends;
    }

    @Override
    public Set<Position> amended(Form.Amended amended, Position from) {
      Set<Position> ends = in.ends(amended, from);
      if (!amended.body().accept(this, from).isEmpty() && ends.isEmpty()) {
        fail(from, amended.item());
      }
      return ends;
    }

    @Override
    public Set<Position> named(Form.Named named, Position from) {
      Set<Position> ends = in.ends(named, from);
      if (!visited.add(new Visit(named, from, context))) {
        return ends;
      } else if (!named.isAtomic()) {
        named.body().accept(named.role == Form.Role.RULE ? inRule(named, from) : this, from);
      } else if (ends.isEmpty()) {
        fail(from, new Item(Item.Kind.NAME, in.definitions.rule(named.name).label()));
        if (named.role == Form.Role.TOKEN) {
          named.body().accept(new Walk(new Context(from.at(), NOWHERE, Item.NONE)), from);
        }
      }
      return ends;
    }

    private Walk inRule(Form.Named rule, Position from) {
      return in.definitions
          .rule(rule.name)
          .title()
          .filter(title -> context.titleStart() != from.at())
          .map(
              title ->
                  new Context(context.tokenStart(), from.at(), new Item(Item.Kind.NAME, title)))
          .map(Walk::new)
          .orElse(this);
    }
  }
}
