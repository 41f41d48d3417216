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
import java.util.stream.Collectors;

/** The set of matches of a term in one short text, straight from the definition. */
public final class Matches {
  private final Core core;
  private final String text;
  private final Budget budget;
  private final IdentityHashMap<Term, Map<Long, Set<Long>>> known = new IdentityHashMap<>();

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
    return cover(core.get(production).body());
  }

  private boolean cover(Term term) {
    return ends(term, 0).contains((long) text.length());
  }

  /** A point has a position in its low half, and the open levels of a chain in its high half. */
  private Set<Long> ends(Term term, long from) {
    budget.spend(1);
    Map<Long, Set<Long>> ofTerm = known.computeIfAbsent(term, key -> new HashMap<>());
    Set<Long> ends = ofTerm.get(from);
    if (ends == null) {
      ends = term.accept(new From(from));
      ofTerm.put(from, ends);
    }
    return ends;
  }

  /** The ends of the matches that start at one point. */
  private final class From implements Term.MatchVisitor<Set<Long>> {
    private final long from;
    private final int at;

    From(long from) {
      this.from = from;
      this.at = (int) from;
    }

    @Override
    public Set<Long> text(Term.Text text) {
      return Matches.this.text.startsWith(text.text(), at)
          ? Set.of(from + text.text().length())
          : Set.of();
    }

    @Override
    public Set<Long> chars(Term.Chars chars) {
      boolean fits = at < text.length() && chars.set().contains(text.codePointAt(at));
      return fits ? Set.of(from + Character.charCount(text.codePointAt(at))) : Set.of();
    }

    @Override
    public Set<Long> call(Term.Call call) {
      Production callee = core.callee(call);
      return callee.role() == Production.Role.CHAIN
          ? ends(callee.body(), at).stream()
              .map(end -> from - at + end.intValue())
              .collect(Collectors.toSet())
          : ends(callee.body(), from);
    }

    @Override
    public Set<Long> seq(Term.Seq seq) {
      Set<Long> ends = Set.of(from);
      for (Term item : seq.items()) {
        ends = step(item, ends);
      }
      return ends;
    }

    @Override
    public Set<Long> choice(Term.Choice choice) {
      Set<Long> ends = new HashSet<>();
      for (int i = 0;
          i < choice.alternatives().size() && (!choice.ordered() || ends.isEmpty());
          i++) {
        ends.addAll(ends(choice.alternatives().get(i), from));
      }
      return ends;
    }

    @Override
    public Set<Long> repeat(Term.Repeat loop) {
      return rounds(loop, from);
    }

    @Override
    public Set<Long> look(Term.Look look) {
      return ends(look.body(), from).isEmpty() == look.positive() ? Set.of() : Set.of(from);
    }

    @Override
    public Set<Long> except(Term.Except except) {
      return ends(except.body(), from).stream()
          .filter(
              end ->
                  !new Matches(core, text.substring(at, end.intValue()), budget)
                      .cover(except.excluded()))
          .collect(Collectors.toSet());
    }

    @Override
    public Set<Long> guard(Term.Guard guard) {
      Dfa dfa = guard.dfa();
      int state = dfa.start();
      for (int p = at; state >= 0; p = p < text.length() ? text.offsetByCodePoints(p, 1) : p) {
        state = dfa.step(state, p < text.length() ? text.codePointAt(p) : CharSet.END);
      }
      return state == Dfa.ACCEPT ? Set.of(from) : Set.of();
    }

    @Override
    public Set<Long> level(Term.Level level) {
      int open = (int) (from >> 32);
      return (open & level.sets()) != 0
          ? Set.of()
          : Set.of((long) ((open & ~level.clears()) | level.sets()) << 32 | at);
    }
  }

  private Set<Long> rounds(Term.Repeat loop, long from) {
    Set<Long> ends = new HashSet<>();
    Set<Long> reached = Set.of(from);
    for (int count = 0; !reached.isEmpty(); count++) {
      for (long point : count < loop.min() ? Set.<Long>of() : reached) {
        if (!loop.ordered() || count == loop.max() || ends(loop.body(), point).isEmpty()) {
          ends.add(point);
        }
      }
      reached = count == loop.max() ? Set.of() : step(loop.body(), reached);
    }
    return ends;
  }

  private Set<Long> step(Term term, Set<Long> starts) {
    Set<Long> ends = new HashSet<>();
    for (long start : starts) {
      ends.addAll(ends(term, start));
    }
    budget.spend(ends.size());
    return ends;
  }
}
