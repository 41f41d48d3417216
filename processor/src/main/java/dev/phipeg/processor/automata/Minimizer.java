package dev.phipeg.processor.automata;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes a DFA minimal and numbers its states in one way, so that equal languages give equal DFAs.
 */
public final class Minimizer {
  private static final int FAR = Integer.MAX_VALUE;

  private Minimizer() {}

  /** The DFA that comes in may have edges to {@link Dfa#REJECT}, and several to one target. */
  public static Dfa minimize(Dfa dfa, Budget budget) {
    int count = dfa.states().size();
    int[] toAccept = distances(dfa, true);
    int[] toReject = distances(dfa, false);
    // Starting from the distances spares the rounds that a long chain of states would take.
    Map<Object, Integer> classes = new HashMap<>();
    int[] classOf = new int[count];
    for (int state = 0; state < count; state++) {
      classOf[state] =
          toAccept[state] == FAR
              ? Dfa.REJECT
              : toReject[state] == FAR
                  ? Dfa.ACCEPT
                  : number(classes, List.of(toAccept[state], toReject[state]));
    }
    for (int before = -1; classes.size() != before; ) {
      before = classes.size();
      budget.spend(count);
      classes = new HashMap<>();
      int[] finer = classOf.clone();
      for (int state = 0; state < count; state++) {
        if (classOf[state] >= 0) {
          finer[state] = number(classes, List.of(classOf[state], targets(dfa, state, classOf)));
        }
      }
      classOf = finer;
    }
    return quotient(dfa, classOf);
  }

  private static int number(Map<Object, Integer> classes, Object signature) {
    Integer known = classes.putIfAbsent(signature, classes.size());
    return known == null ? classes.size() - 1 : known;
  }

  private static int classOf(int target, int[] classOf) {
    return target < 0 ? target : classOf[target];
  }

  private static Map<CharSet, Integer> targets(Dfa dfa, int state, int[] classOf) {
    Map<Integer, CharSet> byClass = new HashMap<>();
    for (Dfa.Edge edge : dfa.states().get(state)) {
      int target = classOf(edge.target(), classOf);
      if (target != Dfa.REJECT) {
        byClass.merge(target, edge.on(), CharSet::union);
      }
    }
    Map<CharSet, Integer> targets = new TreeMap<>();
    byClass.forEach((target, on) -> targets.put(on, target));
    return targets;
  }

  private static Dfa quotient(Dfa dfa, int[] classOf) {
    int start = classOf(dfa.start(), classOf);
    if (start < 0) {
      return start == Dfa.ACCEPT ? Dfa.ALWAYS : Dfa.NEVER;
    }
    int[] member = new int[classOf.length];
    for (int state = 0; state < classOf.length; state++) {
      if (classOf[state] >= 0) {
        member[classOf[state]] = state;
      }
    }
    Subsets<Integer> order = new Subsets<>(classOf.length);
    return order.explore(
        order.number(start),
        each -> {
          List<Dfa.Edge> edges = new ArrayList<>();
          targets(dfa, member[each], classOf)
              .forEach(
                  (on, target) ->
                      edges.add(new Dfa.Edge(on, target < 0 ? target : order.number(target))));
          return edges;
        });
  }

  /** For each state, the fewest symbols that lead to a verdict. */
  private static int[] distances(Dfa dfa, boolean accepting) {
    int[] distance = new int[dfa.states().size()];
    Arrays.fill(distance, FAR);
    Map<Integer, List<Integer>> sources = new HashMap<>();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int state = 0; state < distance.length; state++) {
      boolean ends = !accepting && !dfa.alive(state).containsAll(CharSet.ANY_OR_END);
      for (Dfa.Edge edge : dfa.states().get(state)) {
        ends |= edge.target() == (accepting ? Dfa.ACCEPT : Dfa.REJECT);
        sources.computeIfAbsent(edge.target(), key -> new ArrayList<>()).add(state);
      }
      if (ends) {
        distance[state] = 1;
        pending.add(state);
      }
    }
    while (!pending.isEmpty()) {
      int state = pending.remove();
      for (int source : sources.getOrDefault(state, List.of())) {
        if (distance[source] == FAR) {
          distance[source] = distance[state] + 1;
          pending.add(source);
        }
      }
    }
    return distance;
  }
}
