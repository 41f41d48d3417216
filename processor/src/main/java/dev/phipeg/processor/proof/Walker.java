package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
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
  private static final int TESTS_PER_STEP = 16;

  final Network network;
  final Precision precision;
  final Budget budget;
  final Covers covers;
  final Stack.Table stacks = new Stack.Table();
  private final Map<Key, Path> paths = new HashMap<>();
  private final Inclusion inclusion;
  private boolean forgot;

  Walker(Network network, Precision precision, Budget budget) {
    this.network = network;
    this.precision = precision;
    this.budget = budget;
    this.covers = new Covers(this);
    this.inclusion = new Inclusion(this, covers);
  }

  /** Whether more precision could have made a difference. */
  boolean hasForgotten() {
    return forgot;
  }

  Path path(State state, Stack stack, Obligation obligation, Cover cover) {
    Key key = new Key(state.id, stack.id, obligation.id(), cover.id, 0);
    Path path = paths.get(key);
    if (path == null) {
      path = new Path(paths.size(), state, stack, obligation, cover);
      paths.put(key, path);
    }
    return path;
  }

  /** At a state, in any context. */
  Path from(State state) {
    return from(state, Cover.NONE);
  }

  Path from(State state, Cover cover) {
    return path(state, stacks.empty, network.obligations.free(), cover);
  }

  /** Whether an earlier way of a preferred decision is sure to finish whatever a path can. */
  boolean loses(Path path) {
    return inclusion.holds(path);
  }

  /** Whether its next step is to consume. */
  boolean isReady(Path path) {
    return path.state.kind == State.Kind.CHAR && !covers.needsCaller(path);
  }

  /** The steps of a path that is ready, on disjoint sets. */
  List<Path.Move> moves(Path path) {
    List<Path.Move> moves = new ArrayList<>();
    for (Obligation.Move move : path.obligation.moves()) {
      if (move.on().intersects(path.state.on)) {
        Path.Move own =
            new Path.Move(
                move.on().intersect(path.state.on),
                path(path.state.next(), path.stack, move.next(), Cover.NONE));
        if (path.cover.isLost()) {
          moves.add(own);
        } else {
          covers.refine(path, own, moves);
        }
      }
    }
    return moves;
  }

  boolean mayStepOver(Routine callee) {
    return !isRegular(callee)
        || switch (precision.stepsOver()) {
          case NESTING -> false;
          case WIDE -> network.isWide(callee);
          case ALL -> true;
        };
  }

  private boolean isRegular(Routine callee) {
    return network.automata.linearity().isRegular(callee.name());
  }

  /** After the call that a path is about to make, wherever that ends. */
  Path pastCall(Path path) {
    forgot |= isRegular(path.state.routine());
    return path(path.state.next(), path.stack, network.obligations.free(), covers.pastCall(path));
  }

  /** The paths one step on, from one that is not ready. */
  List<Path> successors(Path path) {
    return successors(path, CharSet.ANY_OR_END);
  }

  /** Only those that may go on with one of some characters. */
  List<Path> successors(Path path, CharSet wanted) {
    if (covers.needsCaller(path)) {
      return covers.withCallers(path);
    }
    State state = path.state;
    Stack stack = path.stack;
    Obligation obligation = path.obligation;
    List<State> targets = network.onwards(state);
    boolean leaves = state.kind == State.Kind.RETURN && stack.depth == 0;
    if (state.kind == State.Kind.CALL) {
      targets = List.of(network.enter(state.routine()));
      stack = push(stack, state.next());
    } else if (state.kind == State.Kind.RETURN) {
      targets = leaves ? state.routine().continuations : List.of(stack.top());
      stack = leaves ? stack : stack.below();
    } else if (state.kind == State.Kind.REQUIRE) {
      obligation = obligation.and(network.obligation(state));
      targets = obligation.isRefuted() ? List.of() : targets;
    }
    Cover cover = stack.isWhole ? path.cover : Cover.NONE;
    boolean all = wanted.equals(CharSet.ANY_OR_END);
    budget.spend(all ? 0 : targets.size() / TESTS_PER_STEP);
    List<Path> successors = new ArrayList<>();
    for (State target : targets) {
      if (all || network.next(target).intersects(wanted)) {
        successors.add(
            path(target, stack, obligation, leaves ? covers.returning(cover, target) : cover));
      }
    }
    return successors;
  }

  /** The ready paths that these lead to, but for those that lose, ordered by id. */
  List<Path> closure(Collection<Path> seeds) {
    List<Path> ready = new ArrayList<>();
    Set<Path> seen = new HashSet<>(seeds);
    Deque<Path> pending = new ArrayDeque<>(new LinkedHashSet<>(seeds));
    while (!pending.isEmpty()) {
      Path path = pending.pop();
      budget.spend(1);
      if (!isReady(path)) {
        for (Path successor : loses(path) ? List.<Path>of() : successors(path)) {
          if (seen.add(successor)) {
            pending.push(successor);
          }
        }
      } else if (!loses(path)) {
        ready.add(path);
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
