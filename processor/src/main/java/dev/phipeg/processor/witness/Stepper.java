package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.Requirement;
import dev.phipeg.processor.proof.Stack;
import dev.phipeg.processor.proof.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes the steps that consume nothing, with whole stacks. Of a condition that nests it asks only
 * the next character, since the DFAs that come nearer are costly; so it finds too many ways.
 */
final class Stepper {

  final Network network;
  final Distances distances;
  private final Surroundings surroundings;
  private final Map<Stack, Integer> lengths = new HashMap<>();
  private final Map<Stack, CharSet> firsts = new HashMap<>();
  private final Stack.Table stacks = new Stack.Table();
  private final Map<State, Obligation> obligations;

  /** Classes of letters have hundreds of ranges, and the same few are joined again and again. */
  private final Map<List<CharSet>, CharSet> unions;

  Stepper(Network network) {
    this.network = network;
    this.distances = new Distances(network);
    this.surroundings = new Surroundings(network, distances);
    this.obligations = new HashMap<>();
    this.unions = new HashMap<>();
  }

  /** For one search: it shares what is known of the states, but has stacks of its own. */
  Stepper(Stepper shared) {
    this.network = shared.network;
    this.distances = shared.distances;
    this.surroundings = shared.surroundings;
    this.obligations = shared.obligations;
    this.unions = shared.unions;
  }

  Surroundings surroundings() {
    return surroundings;
  }

  /** The same point, once it is known where the routine in which the walk began returns to. */
  Point within(Point point, State continuation) {
    return new Point(point.state(), within(point.stack(), continuation));
  }

  private Stack within(Stack stack, State continuation) {
    return stack.depth == 0
        ? stacks.push(stack, continuation)
        : stacks.push(within(stack.below(), continuation), stack.top());
  }

  Point start(State state) {
    return new Point(state, stacks.empty);
  }

  /** The fewest characters up to the end of the routine in which the walk began. */
  int distance(Point point) {
    Stack stack = point.stack();
    Integer below = lengths.get(stack);
    if (below == null) {
      below = stack.depth == 0 ? 0 : distance(point.caller());
      lengths.put(stack, below);
    }
    return Distances.sum(distances.of(point.state()), below);
  }

  /** The same up to a state of that routine which every way passes. */
  int distance(Point point, State end) {
    return distance(point) - distances.of(end);
  }

  /** What a walk can consume next. */
  CharSet next(Point point) {
    CharSet own = network.first(point.state());
    Stack stack = point.stack();
    if (point.state().leaves == null) {
      return own;
    }
    CharSet below = firsts.get(stack);
    if (below == null) {
      below = stack.depth == 0 ? CharSet.ANY_OR_END : next(point.caller());
      firsts.put(stack, below);
    }
    return unions.computeIfAbsent(List.of(own, below), both -> own.union(both.get(1)));
  }

  /** What can come next for a walk that asks nothing more of the text once it is at its end. */
  CharSet next(Point point, State end) {
    return distance(point, end) > 0 ? next(point) : CharSet.ANY_OR_END;
  }

  /** The last way first. */
  List<Point> successors(Point point) {
    List<Point> points = new ArrayList<>(point.successors(stacks));
    Collections.reverse(points);
    return points;
  }

  Obligation passing(Point point, Obligation before) {
    return point.state().kind == State.Kind.REQUIRE
        ? before.and(obligations.computeIfAbsent(point.state(), this::obligation))
        : before;
  }

  private Obligation obligation(State state) {
    Requirement condition = state.condition();
    if (condition.terms().stream().allMatch(network.automata.linearity()::isRegular)) {
      return network.obligation(state);
    }
    return condition.ofAll(
        network,
        term ->
            network.automata.linearity().isRegular(term)
                ? network.automata.atLeast(term, condition.positive)
                : Dfa.next(
                    condition.positive
                        ? network.firsts.of(term).any()
                        : CharSet.ANY_OR_END.minus(network.firsts.certain(term))));
  }
}
