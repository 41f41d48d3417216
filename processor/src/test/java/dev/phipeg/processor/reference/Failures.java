package dev.phipeg.processor.reference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/**
 * The failures on all ways through some forms.
 *
 * <p>Failures under {@code !}, under a {@code &} that holds, in skip and in a token that matches do
 * not count. A token that fails counts under its name at its start, and by what failed inside it. A
 * {@code !} that fails counts at its position, with no item. What fails at the start of a rule with
 * a name for errors, or of an operator in a grammar that has such a rule, counts under that name.
 */
final class Failures {
  private static final int NOWHERE = -1;

  private record Visit(Form.Named form, Position from, Context context) {}

  /** Where the innermost token began, and the outermost named rule that has consumed nothing. */
  private record Context(int tokenStart, int titleStart, Item title, boolean looks) {}

  /** A form that some way tries, outside tokens, predicates and skip. */
  record Attempt(Form form, Position from) {}

  final TreeMap<Integer, Set<Item>> outsideTokens = new TreeMap<>();
  final TreeMap<Integer, Set<Item>> insideTokens = new TreeMap<>();
  final List<Attempt> attempts = new ArrayList<>();
  private final Interpreter in;
  private final Set<Visit> visited = new HashSet<>();

  Failures(Interpreter in) {
    this.in = in;
  }

  Failures add(Form form, Position from) {
    new Walk(new Context(NOWHERE, NOWHERE, Item.NONE, false)).follow(form, from);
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

    Set<Position> follow(Form form, Position from) {
      if (context.tokenStart() == NOWHERE && !context.looks()) {
        attempts.add(new Attempt(form, from));
      }
      return form.accept(this, from);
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
      if (ends.isEmpty()) {
        fail(from, step.item());
      }
      return ends;
    }

    @Override
    public Set<Position> then(Form.Then then, Position from) {
      Set<Position> ends = new HashSet<>();
      for (Position middle : follow(then.first(), from)) {
        ends.addAll(follow(then.second(), middle));
      }
      return ends;
    }

    @Override
    public Set<Position> either(Form.Either either, Position from) {
      Set<Position> ends = new HashSet<>();
      in.open(either, from).forEach(way -> ends.addAll(follow(way, from)));
      return ends;
    }

    @Override
    public Set<Position> look(Form.Look look, Position from) {
      Set<Position> ends = in.ends(look, from);
      if (ends.isEmpty() && look.positive()) {
        new Walk(new Context(context.tokenStart(), context.titleStart(), context.title(), true))
            .follow(look.body(), from);
      } else if (ends.isEmpty()) {
        fail(from, look.item());
      }
      return ends;
    }

    @Override
    public Set<Position> amended(Form.Amended amended, Position from) {
      Set<Position> ends = in.ends(amended, from);
      if (!follow(amended.body(), from).isEmpty() && ends.isEmpty()) {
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
        inside(named, from).follow(named.body(), from);
      } else if (ends.isEmpty()) {
        fail(from, new Item(Item.Kind.NAME, in.definitions.rule(named.name).label()));
        if (named.role == Form.Role.TOKEN) {
          new Walk(new Context(from.at(), NOWHERE, Item.NONE, false)).follow(named.body(), from);
        }
      }
      return ends;
    }

    private Walk inside(Form.Named named, Position from) {
      return in.definitions
          .title(named)
          .filter(title -> context.titleStart() != from.at())
          .map(title -> new Item(Item.Kind.NAME, title))
          .map(title -> new Context(context.tokenStart(), from.at(), title, context.looks()))
          .map(Walk::new)
          .orElse(this);
    }
  }
}
