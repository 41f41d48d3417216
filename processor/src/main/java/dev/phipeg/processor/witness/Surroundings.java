package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.FixedPoint;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Routine;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shortest ways from the start of a text to each state, and from there to its end. */
final class Surroundings {
  private final Distances distances;
  private final int[] before;
  private final Map<State, State> previous = new HashMap<>();
  private final Map<State, Routine> owners = new HashMap<>();
  private final Map<Routine, List<State>> calls = new HashMap<>();
  private final Map<Routine, State> nearestCalls = new HashMap<>();
  private final Map<Routine, Integer> around = new HashMap<>();

  Surroundings(Network network, Distances distances) {
    this.distances = distances;
    this.before = new int[network.states.size()];
    Arrays.fill(before, Distances.NEVER);
    Map<Routine, List<Routine>> callees = new HashMap<>();
    walk(network, network.root, null);
    for (Routine routine : network.routines.values()) {
      callees.put(routine, walk(network, routine.entry, routine));
    }
    FixedPoint.solve(
        network.routines.values(),
        routine -> callees.getOrDefault(routine, List.of()),
        this::bringNearer);
  }

  /** Dijkstra's algorithm within one routine. It gives the routines that this one calls. */
  private List<Routine> walk(Network network, State entry, @Nullable Routine owner) {
    List<Routine> callees = new ArrayList<>();
    PriorityQueue<Long> pending = new PriorityQueue<>(List.of((long) entry.id));
    before[entry.id] = 0;
    while (!pending.isEmpty()) {
      long next = pending.remove();
      State state = network.states.get((int) next);
      if (next >> 32 > before[state.id]) {
        continue;
      } else if (owner != null) {
        owners.put(state, owner);
      }
      if (state.kind == State.Kind.CALL) {
        calls.computeIfAbsent(state.routine(), key -> new ArrayList<>()).add(state);
        callees.add(state.routine());
      }
      int after = Distances.sum(before[state.id], length(state));
      for (State target : state.targets) {
        if (after < before[target.id]) {
          before[target.id] = after;
          previous.put(target, state);
          pending.add((long) after << 32 | target.id);
        }
      }
    }
    return callees;
  }

  private boolean bringNearer(Routine routine) {
    int old = around.getOrDefault(routine, Distances.NEVER);
    int best = old;
    for (State call : callsOf(routine)) {
      int length =
          Distances.sum(Distances.sum(before(call), distances.of(call.next())), around(call));
      if (length < best) {
        best = length;
        around.put(routine, length);
        nearestCalls.put(routine, call);
      }
    }
    return best < old;
  }

  /** The fewest characters that it takes to get past a state. */
  int length(State state) {
    return switch (state.kind) {
      case CALL -> distances.of(state.routine().entry);
      case CHAR -> state.on.isEmpty() ? Distances.NEVER : state.on.contains(CharSet.END) ? 0 : 1;
      default -> 0;
    };
  }

  /** The fewest characters from the start of its routine. */
  int before(State state) {
    return before[state.id];
  }

  /** The fewest characters that a text has outside a call of the routine of a state. */
  int around(State state) {
    Routine owner = owners.get(state);
    return owner == null ? 0 : around.getOrDefault(owner, Distances.NEVER);
  }

  List<State> callsOf(Routine routine) {
    return calls.getOrDefault(routine, List.of());
  }

  /** The calls that are open round a state in a shortest text, the innermost first. */
  List<State> callsAround(State state) {
    return Stream.iterate(
            nearestCalls.get(owners.get(state)),
            Objects::nonNull,
            call -> nearestCalls.get(owners.get(call)))
        .toList();
  }

  /** From the start of its routine up to, but without, a state. */
  List<State> wayTo(State state) {
    Deque<State> way = new ArrayDeque<>();
    Stream.iterate(previous.get(state), Objects::nonNull, previous::get).forEach(way::push);
    return List.copyOf(way);
  }

  /**
   * From a state to the end of its routine. Of equal ways it takes the last, which stops a loop.
   */
  List<State> wayFrom(State from) {
    List<State> way = new ArrayList<>(List.of(from));
    for (State state = from; !state.targets.isEmpty(); way.add(state)) {
      state =
          state.targets.stream()
              .reduce((a, b) -> distances.of(a) < distances.of(b) ? a : b)
              .orElseThrow();
    }
    return way;
  }
}
