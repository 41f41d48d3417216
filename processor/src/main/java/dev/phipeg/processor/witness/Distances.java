package dev.phipeg.processor.witness;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;

/** For each state, the fewest characters up to the end of its routine. Conditions are ignored. */
final class Distances {
  static final int NEVER = 1 << 28;
  private static final int STATES_PER_STEP = 2;

  private final List<State> states;
  private final List<List<State>> dependents = new ArrayList<>();
  private final int[] direct;

  Distances(Network network) {
    states = List.copyOf(network.states);
    states.forEach(state -> dependents.add(new ArrayList<>()));
    List<State> ends = new ArrayList<>();
    for (State state : states) {
      state.targets.forEach(target -> dependents.get(target.id).add(state));
      if (state.kind == State.Kind.CALL) {
        dependents.get(state.routine().entry.id).add(state);
      } else if (state.kind == State.Kind.RETURN || state.kind == State.Kind.FINAL) {
        ends.add(state);
      }
    }
    direct = new int[states.size()];
    settle(direct, ends, state -> 0);
  }

  int of(State state) {
    return direct[state.id];
  }

  /** By state id, the same for the ways that pass one of these states, in a call or not. */
  int[] through(List<State> passed, Budget budget) {
    budget.spend(states.size() / STATES_PER_STEP);
    int[] distances = new int[states.size()];
    settle(distances, passed, this::of);
    return distances;
  }

  static int sum(int a, int b) {
    return Math.min(NEVER, a + b);
  }

  private void settle(int[] distances, List<State> sources, ToIntFunction<State> initial) {
    Arrays.fill(distances, NEVER);
    PriorityQueue<Long> pending = new PriorityQueue<>();
    for (State source : sources) {
      distances[source.id] = initial.applyAsInt(source);
      pending.add((long) distances[source.id] << 32 | source.id);
    }
    while (!pending.isEmpty()) {
      State reached = states.get(pending.remove().intValue());
      for (State state : dependents.get(reached.id)) {
        int distance = distances[reached.id];
        if (state.kind == State.Kind.CALL) {
          State entry = state.routine().entry;
          distance =
              Math.min(
                  sum(distances[entry.id], direct[state.next().id]),
                  sum(direct[entry.id], distances[state.next().id]));
        } else if (state.kind == State.Kind.CHAR) {
          distance =
              state.on.isEmpty() ? NEVER : sum(distance, state.on.contains(CharSet.END) ? 0 : 1);
        }
        if (distance < distances[state.id]) {
          distances[state.id] = distance;
          pending.add((long) distance << 32 | state.id);
        }
      }
    }
  }
}
