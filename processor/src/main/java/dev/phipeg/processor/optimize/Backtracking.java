package dev.phipeg.processor.optimize;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Wraps in an {@link Term.Attempt} each alternative and repeated body whose failure can be followed
 * by success. Where the next character rules that out, failure simply spreads: an alternative fails
 * its choice, and a body its repetition, since what follows would fail on that character anyway.
 */
final class Backtracking {
  private final Dispatch dispatch;
  private final Map<String, CharSet> follows = new HashMap<>();
  private final Set<String> pending = new LinkedHashSet<>();

  private Backtracking(Core core) {
    this.dispatch = new Dispatch(core);
  }

  static Core mark(Core core) {
    Backtracking pass = new Backtracking(core);
    core.starts().forEach(start -> pass.addFollow(start, CharSet.of(CharSet.END)));
    Map<String, Term> bodies = new HashMap<>();
    while (!pass.pending.isEmpty()) {
      String name = pass.pending.iterator().next();
      pass.pending.remove(name);
      bodies.put(
          name, pass.mark(core.get(name).body(), Objects.requireNonNull(pass.follows.get(name))));
    }
    return core.mapBodies(production -> Objects.requireNonNull(bodies.get(production.name())));
  }

  private void addFollow(String name, CharSet follow) {
    CharSet known = follows.get(name);
    if (known == null || !known.containsAll(follow)) {
      follows.put(name, known == null ? follow : known.union(follow));
      pending.add(name);
    }
  }

  /**
   * The follow is everything where success or failure of the term is observed before more is read.
   */
  private Term mark(Term term, CharSet follow) {
    if (term instanceof Term.Call call) {
      addFollow(call.name(), follow);
      // A fresh object, as earlier passes may have used one in several places.
      return new Term.Call(call.name(), call.place());
    } else if (term instanceof Term.Seq seq) {
      Deque<Term> items = new ArrayDeque<>();
      CharSet after = follow;
      for (int i = seq.items().size() - 1; i >= 0; i--) {
        items.push(mark(seq.items().get(i), after));
        after = dispatch.firsts().of(seq.items().get(i)).before(after);
      }
      return new Term.Seq(List.copyOf(items), seq.place());
    } else if (term instanceof Term.Choice choice) {
      Deque<Term> alternatives = new ArrayDeque<>();
      CharSet later = CharSet.NONE;
      for (int i = choice.alternatives().size() - 1; i >= 0; i--) {
        Term alternative = choice.alternatives().get(i);
        CharSet own = dispatch.enter(alternative);
        alternatives.push(own.intersects(later) ? attempt(alternative) : mark(alternative, follow));
        later = later.union(own);
      }
      return new Term.Choice(List.copyOf(alternatives), Mode.ORDERED, choice.place());
    } else if (term instanceof Term.Repeat loop) {
      boolean mayStopInstead =
          loop.min() < loop.max() && dispatch.enter(loop.body()).intersects(follow);
      CharSet after = loop.max() == 1 ? follow : follow.union(dispatch.enter(loop.body()));
      return loop.mapChildren(body -> mayStopInstead ? attempt(body) : mark(body, after));
    }
    return term.mapChildren(
        child -> mark(child, term instanceof Term.Look ? CharSet.ANY_OR_END : follow));
  }

  private Term attempt(Term term) {
    Term body = mark(term, CharSet.ANY_OR_END);
    return dispatch.mayFailOnceEntered(term)
        ? new Term.Attempt(body, Terms.empty(term.place()), term.place())
        : body;
  }
}
