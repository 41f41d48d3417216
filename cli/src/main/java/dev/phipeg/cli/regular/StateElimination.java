package dev.phipeg.cli.regular;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.END;
import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.chars;
import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.literal;
import static dev.phipeg.cli.model.Patterns.optional;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.thenLoop;

import dev.phipeg.cli.model.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Turns a DFA into a pattern, by taking out one state after the other. */
public final class StateElimination {
  private static final int MOST_PARTS = 4_000;
  private static final int ENTRY = -1;
  private static final int EXIT = -2;

  /** The texts that lead from one state to another. */
  private final Map<Integer, Map<Integer, Pattern>> edges = new TreeMap<>();

  private StateElimination() {}

  public static Pattern of(Dfa dfa) {
    StateElimination graph = new StateElimination();
    graph.add(ENTRY, 0, EMPTY);
    List<Integer> remaining = new ArrayList<>();
    for (Dfa.State state : dfa.states()) {
      int from = remaining.size();
      remaining.add(from);
      state.edges().forEach((to, set) -> graph.add(from, to, chars(set)));
      graph.add(from, EXIT, state.accepts() ? EMPTY : state.acceptsEnd() ? END : NEVER);
    }
    while (!remaining.isEmpty()) {
      Map<Integer, Long> growth = new HashMap<>();
      remaining.forEach(state -> growth.put(state, graph.growth(state)));
      Integer cheapest = Collections.min(remaining, Comparator.comparing(growth::get));
      remaining.remove(cheapest);
      graph.eliminate(cheapest);
    }
    return graph.from(ENTRY).getOrDefault(EXIT, NEVER).rewrite(StateElimination::joinLiterals);
  }

  private Map<Integer, Pattern> from(int state) {
    return edges.computeIfAbsent(state, unused -> new TreeMap<>());
  }

  private void add(int from, int to, Pattern pattern) {
    if (pattern.parts().count() > MOST_PARTS) {
      throw new TooComplexException("its expression would have over " + MOST_PARTS + " parts");
    } else if (!pattern.equals(NEVER)) {
      from(from).merge(to, pattern, StateElimination::either);
    }
  }

  /** A choice, with what both begin or end with written once. */
  private static Pattern either(Pattern one, Pattern other) {
    List<Pattern> a = one.items();
    List<Pattern> b = other.items();
    if (a.isEmpty() || b.isEmpty()) {
      return optional(a.isEmpty() ? other : one);
    } else if (a.get(0).equals(b.get(0))) {
      return sequence(
          a.get(0), either(sequence(a.subList(1, a.size())), sequence(b.subList(1, b.size()))));
    } else if (a.get(a.size() - 1).equals(b.get(b.size() - 1))) {
      return sequence(
          either(sequence(a.subList(0, a.size() - 1)), sequence(b.subList(0, b.size() - 1))),
          a.get(a.size() - 1));
    }
    return choice(one, other);
  }

  /** How many parts its removal would copy (Delgado and Morais). */
  private long growth(int state) {
    List<Long> in =
        edges.entrySet().stream()
            .filter(each -> each.getKey() != state && each.getValue().containsKey(state))
            .map(each -> each.getValue().getOrDefault(state, NEVER).parts().count())
            .toList();
    List<Long> out =
        from(state).entrySet().stream()
            .filter(edge -> edge.getKey() != state)
            .map(edge -> edge.getValue().parts().count())
            .toList();
    long loop = from(state).getOrDefault(state, NEVER).parts().count();
    return sum(in) * (out.size() - 1)
        + sum(out) * (in.size() - 1)
        + loop * ((long) in.size() * out.size() - 1);
  }

  private static long sum(List<Long> sizes) {
    return sizes.stream().mapToLong(Long::longValue).sum();
  }

  private void eliminate(int state) {
    Map<Integer, Pattern> out = from(state);
    edges.remove(state);
    Pattern loop = Objects.requireNonNullElse(out.remove(state), NEVER);
    for (int source : List.copyOf(edges.keySet())) {
      Pattern in = from(source).remove(state);
      if (in != null) {
        out.forEach((target, onward) -> add(source, target, sequence(thenLoop(in, loop), onward)));
      }
    }
  }

  private static Pattern joinLiterals(Pattern pattern) {
    List<Pattern> items = new ArrayList<>();
    for (Pattern item : pattern.items()) {
      if (item instanceof Pattern.Literal next
          && !items.isEmpty()
          && items.get(items.size() - 1) instanceof Pattern.Literal last) {
        items.set(items.size() - 1, literal(last.text() + next.text()));
      } else {
        items.add(item);
      }
    }
    return sequence(items);
  }
}
