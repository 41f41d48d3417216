package dev.phipeg.processor.witness;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The set of matches of a term in one short text, straight from the definition. */
public final class Matches {
  private static final int UNTRACKED = -1;

  /**
   * @param open the levels of a chain that are set
   * @param solid inside an exclusion, the end of the last character that was not skipped
   */
  private record Position(int at, int open, int solid) {
    Position past(int length) {
      return new Position(at + length, open, solid == UNTRACKED ? solid : at + length);
    }

    Position withOpen(int levels) {
      return new Position(at, levels, solid);
    }

    Position withSolid(int end) {
      return new Position(at, open, end);
    }
  }

  private final Core core;
  private final String text;
  private final Budget budget;
  private final IdentityHashMap<Term, Map<Position, Set<Position>>> known = new IdentityHashMap<>();

  public Matches(Core core, String text, Budget budget) {
    this.core = core;
    this.text = text;
    this.budget = budget;
  }

  public boolean exist(Term term, int position) {
    return !ends(term, position).isEmpty();
  }

  /** Whether a match of a production covers the whole text. */
  public boolean cover(String production) {
    return ends(core.get(production).body(), 0).contains(text.length());
  }

  /** Where the matches that start at a position end. */
  Set<Integer> ends(Term term, int position) {
    return ends(term, new Position(position, 0, UNTRACKED)).stream()
        .map(Position::at)
        .collect(Collectors.toSet());
  }

  private Set<Position> ends(Term term, Position from) {
    budget.spend(1);
    Map<Position, Set<Position>> ofTerm = known.computeIfAbsent(term, key -> new HashMap<>());
    Set<Position> ends = ofTerm.get(from);
    if (ends == null) {
      ends = term.accept(new From(from));
      ofTerm.put(from, ends);
    }
    return ends;
  }

  /** The ends of the matches that start at one position. */
  private final class From implements Term.MatchVisitor<Set<Position>> {
    private final Position from;
    private final int at;

    From(Position from) {
      this.from = from;
      this.at = from.at();
    }

    @Override
    public Set<Position> text(Term.Text literal) {
      return text.startsWith(literal.text(), at)
          ? Set.of(from.past(literal.text().length()))
          : Set.of();
    }

    @Override
    public Set<Position> chars(Term.Chars chars) {
      boolean fits = at < text.length() && chars.set().contains(text.codePointAt(at));
      return fits ? Set.of(from.past(Character.charCount(text.codePointAt(at)))) : Set.of();
    }

    @Override
    public Set<Position> call(Term.Call call) {
      Production callee = core.callee(call);
      if (callee.role() == Production.Role.CHAIN) {
        return map(ends(callee.body(), from.withOpen(0)), end -> end.withOpen(from.open()));
      }
      Set<Position> ends = ends(callee.body(), from);
      return core.isSkip(call) && from.solid() != UNTRACKED
          ? map(ends, end -> end.withSolid(from.solid()))
          : ends;
    }

    @Override
    public Set<Position> seq(Term.Seq seq) {
      Set<Position> ends = Set.of(from);
      for (int i = 0; i < seq.items().size() && !ends.isEmpty(); i++) {
        ends = step(seq.items().get(i), ends);
      }
      return ends;
    }

    @Override
    public Set<Position> choice(Term.Choice choice) {
      Set<Position> ends = new HashSet<>();
      for (int i = 0;
          i < choice.alternatives().size() && (!choice.ordered() || ends.isEmpty());
          i++) {
        ends.addAll(ends(choice.alternatives().get(i), from));
      }
      return ends;
    }

    @Override
    public Set<Position> repeat(Term.Repeat loop) {
      Set<Position> ends = new HashSet<>();
      Set<Position> reached = Set.of(from);
      for (int count = 0; !reached.isEmpty(); count++) {
        for (Position point : count < loop.min() ? Set.<Position>of() : reached) {
          if (!loop.ordered() || count == loop.max() || ends(loop.body(), point).isEmpty()) {
            ends.add(point);
          }
        }
        reached = count == loop.max() ? Set.of() : step(loop.body(), reached);
      }
      return ends;
    }

    @Override
    public Set<Position> look(Term.Look look) {
      return ends(look.body(), from).isEmpty() == look.positive() ? Set.of() : Set.of(from);
    }

    @Override
    public Set<Position> except(Term.Except except) {
      Set<Position> ends = new HashSet<>();
      for (Position end : ends(except.body(), from.withSolid(at))) {
        String own = text.substring(at, end.solid());
        if (!new Matches(core, own, budget).ends(except.excluded(), 0).contains(own.length())) {
          ends.add(own.isEmpty() || from.solid() == UNTRACKED ? end.withSolid(from.solid()) : end);
        }
      }
      return ends;
    }

    @Override
    public Set<Position> guard(Term.Guard guard) {
      Dfa dfa = guard.dfa();
      int state = dfa.start();
      for (int p = at; state >= 0; p = p < text.length() ? text.offsetByCodePoints(p, 1) : p) {
        state = dfa.step(state, p < text.length() ? text.codePointAt(p) : CharSet.END);
      }
      return state == Dfa.ACCEPT ? Set.of(from) : Set.of();
    }

    @Override
    public Set<Position> level(Term.Level level) {
      return (from.open() & level.sets()) != 0
          ? Set.of()
          : Set.of(from.withOpen((from.open() & ~level.clears()) | level.sets()));
    }
  }

  private static Set<Position> map(Set<Position> ends, UnaryOperator<Position> change) {
    return ends.stream().map(change).collect(Collectors.toSet());
  }

  private Set<Position> step(Term term, Set<Position> starts) {
    Set<Position> ends = new HashSet<>();
    for (Position start : starts) {
      ends.addAll(ends(term, start));
    }
    budget.spend(ends.size());
    return ends;
  }
}
