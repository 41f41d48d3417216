package dev.phipeg.processor.automata;

import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Numbers the states of a DFA as they are found, up to a limit. */
public final class Subsets<S> {
  private final int maxStates;
  private final Map<S, Integer> numbers = new HashMap<>();
  private final List<S> found = new ArrayList<>();

  public Subsets(int maxStates) {
    this.maxStates = maxStates;
  }

  /** Throws {@link Budget.Exhausted} for one state too many. */
  public int number(S state) {
    Integer known = numbers.putIfAbsent(state, found.size());
    if (known != null) {
      return known;
    }
    if (found.size() == maxStates) {
      throw new Budget.Exhausted();
    }
    found.add(state);
    return found.size() - 1;
  }

  /** Asks for the edges of each numbered state, breadth first. They may lead to REJECT. */
  public Dfa explore(int start, Function<S, List<Dfa.Edge>> edges) {
    List<List<Dfa.Edge>> states = new ArrayList<>();
    while (states.size() < found.size()) {
      states.add(edges.apply(found.get(states.size())));
    }
    return new Dfa(start, states);
  }
}
