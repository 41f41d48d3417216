package dev.phipeg.processor.explain;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.FixedPoint;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Routine;
import dev.phipeg.processor.proof.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the states at which one skip has just been passed over, on every way that leads there. */
final class LastSkip {
  private final Network network;

  /** A state that no way has reached is missing. */
  private final Map<State, Optional<Routine>> skips = new HashMap<>();

  LastSkip(Network network) {
    this.network = network;
    Set<String> tested = new HashSet<>();
    network
        .core
        .productions()
        .forEach(
            production ->
                production
                    .body()
                    .walk(
                        term ->
                            tested.addAll(
                                term instanceof Term.Look ? Core.callsIn(term) : Set.of())));
    // The network has no ways into predicates.
    Set<String> anywhere = CallGraph.of(network.core).reachedFrom(tested);
    List<State> starts = new ArrayList<>(List.of(network.root));
    network.routines.values().stream()
        .filter(routine -> routine.isSkip() || anywhere.contains(routine.name()))
        .forEach(routine -> starts.add(routine.entry));
    starts.forEach(start -> skips.put(start, Optional.empty()));
    Set<State> changed = new HashSet<>(starts);
    FixedPoint.solve(
        starts,
        LastSkip::successors,
        state -> {
          boolean pending = changed.remove(state);
          if (pending) {
            successors(state).stream()
                .filter(next -> meet(next, after(state)))
                .forEach(changed::add);
          }
          return pending;
        });
  }

  private static List<State> successors(State state) {
    return switch (state.kind) {
      case CALL -> List.of(state.routine().entry);
      case RETURN -> state.routine().continuations;
      default -> state.targets;
    };
  }

  private Optional<Routine> after(State state) {
    return state.kind == State.Kind.CHAR
        ? Optional.empty()
        : state.kind == State.Kind.RETURN && state.routine().isSkip()
            ? Optional.of(state.routine())
            : at(state);
  }

  private boolean meet(State state, Optional<Routine> skip) {
    Optional<Routine> both = skips.getOrDefault(state, skip).equals(skip) ? skip : Optional.empty();
    return !both.equals(skips.put(state, both));
  }

  Optional<Routine> at(State state) {
    return skips.getOrDefault(state, Optional.empty());
  }

  /** What that says of the next character. */
  Obligation obligation(Optional<Routine> skip) {
    Dfa dfa =
        skip.map(own -> Dfa.next(network.firsts.of(own.production.body()).empty()))
            .orElse(Dfa.ALWAYS);
    return network.obligations.of(dfa, dfa.start());
  }

  /** The skip that a routine ends with. */
  Optional<Routine> endOf(Routine routine) {
    return after(routine.exit);
  }
}
