package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.ir.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes the steps that consume nothing, with stacks of bounded size. Where it does not know which
 * call is open, it returns to all of them, so it errs by finding too many paths.
 */
final class Walker {
  /**
   * How much of a stack is kept.
   *
   * @param repeats how often one call may be open
   */
  record Precision(int repeats, int depth, StepsOver stepsOver) {}

  /**
   * Which rules a search steps over if both sides call them, losing the obligations at their end.
   */
  enum StepsOver {
    NESTING,
    /** Also those with so many alternatives that walking all pairs would take long. */
    WIDE,
    ALL
  }

  /** A point in the network with its open calls and its obligation. Equal ones are one object. */
  static final class Path {
    final int id;
    final State state;
    final Stack stack;
    final Obligation obligation;

    private Path(int id, State state, Stack stack, Obligation obligation) {
      this.id = id;
      this.state = state;
      this.stack = stack;
      this.obligation = obligation;
    }
  }

  final Network network;
  final Precision precision;
  final Stack.Table stacks = new Stack.Table();
  private final Map<Key, Path> paths = new HashMap<>();
  private boolean forgot;

  Walker(Network network, Precision precision) {
    this.network = network;
    this.precision = precision;
  }

  void noteLoss() {
    forgot = true;
  }

  /** Whether more precision could have made a difference. */
  boolean hasForgotten() {
    return forgot;
  }

  Path path(State state, Stack stack, Obligation obligation) {
    Key key = new Key(state.id, stack.id, obligation.id(), 0, 0);
    Path path = paths.get(key);
    if (path == null) {
      path = new Path(paths.size(), state, stack, obligation);
      paths.put(key, path);
    }
    return path;
  }

  /** At a state, in any context. */
  Path from(State state) {
    return path(state, stacks.empty, network.obligations.free());
  }

  /** The paths one step on, from one that is not about to consume. */
  List<Path> successors(Path path) {
    State state = path.state;
    Stack stack = path.stack;
    Obligation obligation = path.obligation;
    List<State> targets = state.targets;
    if (state.kind == State.Kind.CALL) {
      targets = List.of(network.enter(state.routine()));
      stack = push(stack, state.next());
    } else if (state.kind == State.Kind.RETURN) {
      targets = stack.depth == 0 ? state.routine().continuations : List.of(stack.top());
      stack = stack.depth == 0 ? stack : stack.below();
    } else if (state.kind == State.Kind.REQUIRE) {
      obligation = obligation.and(network.obligation(state));
      targets = obligation.isRefuted() ? List.of() : targets;
    }
    List<Path> successors = new ArrayList<>(targets.size());
    for (State target : targets) {
      successors.add(path(target, stack, obligation));
    }
    return successors;
  }

  /** The paths about to consume that these lead to, ordered by id. */
  List<Path> closure(Collection<Path> seeds, Budget budget) {
    List<Path> ready = new ArrayList<>();
    Set<Path> seen = new HashSet<>(seeds);
    Deque<Path> pending = new ArrayDeque<>(new LinkedHashSet<>(seeds));
    while (!pending.isEmpty()) {
      Path path = pending.pop();
      budget.spend(1);
      if (path.state.kind == State.Kind.CHAR) {
        ready.add(path);
      } else {
        for (Path successor : successors(path)) {
          if (seen.add(successor)) {
            pending.push(successor);
          }
        }
      }
    }
    ready.sort(Comparator.comparingInt(path -> path.id));
    return ready;
  }

  private Stack push(Stack stack, State continuation) {
    if (stack.depth > 0 && continuation.isTail()) {
      return stack;
    }
    Deque<State> kept = new ArrayDeque<>();
    int repeats = 1;
    Stack rest = stack;
    while (rest.depth > 0 && kept.size() + 1 < precision.depth()) {
      repeats += rest.top().id == continuation.id ? 1 : 0;
      if (repeats > precision.repeats()) {
        break;
      }
      kept.push(rest.top());
      rest = rest.below();
    }
    if (rest.depth == 0) {
      return stacks.push(stack, continuation);
    }
    forgot = true;
    Stack shorter = stacks.forgotten;
    for (State frame : kept) {
      shorter = stacks.push(shorter, frame);
    }
    return stacks.push(shorter, continuation);
  }
}
