package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.automata.Partition;
import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link Cover} of a path in step with it. Where in doubt, it drops a cover's path. */
final class Covers {
  private static final int MAX_DEPTH = 40;
  private static final int MAX_REPEATS = 2;
  private static final int MAX_GUESSES = 3;

  private final Walker walker;
  private final Network network;
  private final Map<Cover.Shape, Cover> known = new HashMap<>();
  private final Map<State, Boolean> nullable = new HashMap<>();

  Covers(Walker walker) {
    this.walker = walker;
    this.network = walker.network;
  }

  /** The ways of a fork up to one of them, at their start. */
  Cover of(Fork fork, int last) {
    if (walker.precision.covering() == Precision.Covering.NONE) {
      return Cover.NONE;
    }
    CharSet next = network.lookahead(fork.alternative(last));
    List<Path> paths = new ArrayList<>();
    walker.budget.spend(last / 16);
    for (State way : fork.state().targets.subList(0, last + 1)) {
      if (network.first(way).intersects(next) || way.leaves != null) {
        paths.add(walker.from(way));
      }
    }
    return intern(paths, walker.stacks.empty, false, 0);
  }

  /**
   * With the point that the parser has reached in the decision's first way, which is a real one.
   */
  Cover with(Cover cover, State state, Stack stack) {
    Cover.Shape shape = cover.shape;
    Stack around = shape.around();
    if (around == null || !stack.isWhole) {
      return cover;
    }
    List<State> frames = around.frames();
    frames.addAll(stack.frames());
    List<Path> paths = new ArrayList<>(shape.paths());
    paths.add(walker.path(state, walker.stacks.of(frames), network.obligations.free(), Cover.NONE));
    return intern(paths, around, shape.passed(), shape.guesses());
  }

  /** For use once the decision's first way is no longer walked. */
  Cover closed(Cover cover) {
    return intern(cover.shape.paths(), null, cover.shape.passed(), cover.shape.guesses());
  }

  /** After the later way has returned from the outermost known call to a continuation. */
  Cover returning(Cover cover, State continuation) {
    return below(cover, continuation, true, cover.shape.guesses());
  }

  /** Whether the cover could take what a path takes next, if it knew who has called. */
  boolean needsCaller(Path path) {
    return walker.precision.covering() == Precision.Covering.ALL_CALLERS
        && path.state.isWaiting()
        && path.cover.shape.guesses() < MAX_GUESSES
        && path.stack.depth < walker.precision.depth()
        && leaving(path).isPresent();
  }

  private Optional<Routine> leaving(Path path) {
    CharSet next = next(path.state);
    return closure(path).stream()
        .filter(each -> each.state.kind == State.Kind.RETURN && each.stack.depth == 0)
        .map(each -> each.state.routine())
        .filter(routine -> routine.follow.intersects(next))
        .findFirst();
  }

  /** The path once for each caller. */
  List<Path> withCallers(Path path) {
    List<Path> paths = new ArrayList<>();
    for (State caller : leaving(path).orElseThrow().continuations) {
      List<State> frames = path.stack.frames();
      if (!frames.isEmpty() && frames.get(0).isTail() && !frames.get(0).stateful) {
        frames.remove(0);
      }
      frames.add(0, caller);
      int guesses = path.cover.shape.guesses() + (caller.isTail() && !caller.stateful ? 0 : 1);
      paths.add(
          walker.path(
              path.state,
              walker.stacks.of(frames),
              path.obligation,
              below(path.cover, caller, false, guesses)));
    }
    return paths;
  }

  private Cover below(Cover cover, State caller, boolean passed, int guesses) {
    if (cover.isLost()) {
      return cover;
    }
    Cover.Shape shape = cover.shape;
    List<Path> paths = new ArrayList<>();
    for (Path path : shape.paths()) {
      below(path.stack, caller, shape.passed())
          .ifPresent(
              stack -> paths.add(walker.path(path.state, stack, path.obligation, Cover.NONE)));
    }
    Stack around = shape.around();
    return intern(
        paths,
        around == null ? null : below(around, caller, shape.passed()).orElse(null),
        passed,
        guesses);
  }

  /** A frame that can match nothing may be left out, which keeps the stacks few. */
  private Optional<Stack> below(Stack stack, State caller, boolean passed) {
    walker.budget.spend(1 + stack.depth / 4);
    List<State> frames = stack.frames();
    if (!frames.isEmpty()
        && (passed || frames.get(0).isTail() || frames.contains(caller))
        && isNullable(frames.get(0))) {
      frames.remove(0);
    }
    frames.add(0, caller);
    return isSmall(frames, caller) ? Optional.of(walker.stacks.of(frames)) : Optional.empty();
  }

  private static boolean isSmall(List<State> frames, State added) {
    return frames.size() <= MAX_DEPTH && Collections.frequency(frames, added) <= MAX_REPEATS;
  }

  /** Whether the cover makes the call that a path is about to make. */
  boolean calls(Path path) {
    return !callers(path).isEmpty();
  }

  /** After the call that a path is about to make, wherever that ends. */
  Cover pastCall(Path path) {
    return moved(
        path.cover,
        callers(path).stream()
            .map(
                each ->
                    walker.path(
                        each.state.next(), each.stack, network.obligations.free(), Cover.NONE))
            .toList());
  }

  private List<Path> callers(Path path) {
    return closure(path).stream()
        .filter(
            each ->
                each.state.kind == State.Kind.CALL
                    && each.state.routine().equals(path.state.routine())
                    && path.obligation.implies(each.obligation))
        .toList();
  }

  /** After the brackets that a path is about to open. Only a path that opens the same follows. */
  Cover pastBrackets(Path path, State after) {
    return moved(
        path.cover,
        closure(path).stream()
            .filter(
                each ->
                    each.state.id == path.state.id
                        && !each.state.stateful
                        && path.obligation.implies(each.obligation))
            .map(each -> walker.path(after, each.stack, network.obligations.free(), Cover.NONE))
            .toList());
  }

  /** Splits a move of a path by where it takes the cover. */
  void refine(Path path, Path.Move move, List<Path.Move> moves) {
    List<CharSet> sets = new ArrayList<>(List.of(move.on()));
    List<Path> targets = new ArrayList<>();
    for (Path each : closure(path)) {
      if (each.state.kind == State.Kind.CHAR && each.state.on.intersects(move.on())) {
        for (Path.Move own : walker.moves(each)) {
          sets.add(own.on().intersect(move.on()));
          targets.add(own.next());
        }
      }
    }
    Path next = move.next();
    for (Partition.Block block : Partition.of(sets, walker.budget)) {
      List<Path> paths =
          block.members().stream().skip(1).mapToObj(member -> targets.get(member - 1)).toList();
      moves.add(
          new Path.Move(
              block.chars(),
              walker.path(next.state, next.stack, next.obligation, moved(path.cover, paths))));
    }
  }

  /**
   * Whether the cover holds the path itself, or the path with more frames that can match nothing.
   */
  boolean holds(Path path) {
    return !path.state.stateful
        && closure(path).stream()
            .anyMatch(
                each ->
                    each.state.id == path.state.id
                        && embeds(path.stack, each.stack)
                        && path.obligation.implies(each.obligation));
  }

  private boolean embeds(Stack own, Stack longer) {
    if (own.depth > 0 && own.top().stateful) {
      return false;
    } else if (own.depth > 0 && own.top().isTail()) {
      return embeds(own.below(), longer);
    } else if (longer.depth == 0) {
      return own.depth == 0;
    }
    walker.budget.spend(1);
    return (own.depth > 0 && own.top().id == longer.top().id && embeds(own.below(), longer.below()))
        || (isNullable(longer.top()) && embeds(own, longer.below()));
  }

  /** Whether a state can return without consuming, whatever the text. */
  private boolean isNullable(State state) {
    Boolean result = nullable.get(state);
    if (result == null) {
      network.first(state);
      result =
          state.leaves != null
              && !state.inexact
              && switch (state.kind) {
                case RETURN -> true;
                case FORK -> state.targets.stream().anyMatch(this::isNullable);
                case CALL -> isNullable(state.routine().entry) && isNullable(state.next());
                case CHAR, REQUIRE, FINAL -> false;
              };
      nullable.put(state, result);
    }
    return result;
  }

  private CharSet next(State state) {
    return state.kind == State.Kind.CALL ? network.first(state.routine().entry) : state.on;
  }

  /**
   * The paths of the cover that wait or have returned, as far as they matter to a path's next step.
   */
  private List<Path> closure(Path path) {
    return path.cover.isEmpty()
        ? List.of()
        : path.cover.closures.computeIfAbsent(next(path.state), next -> closure(path.cover, next));
  }

  private List<Path> closure(Cover cover, CharSet next) {
    List<Path> found = new ArrayList<>();
    Set<Path> seen = new HashSet<>(cover.shape.paths());
    Deque<Path> pending = new ArrayDeque<>(cover.shape.paths());
    while (!pending.isEmpty()) {
      walker.budget.spend(1);
      Path path = pending.pop();
      State state = path.state;
      if (state.isWaiting()
          || state.kind == State.Kind.FINAL
          || (state.kind == State.Kind.RETURN && path.stack.depth == 0)) {
        found.add(path);
      }
      successors(path, next).stream().filter(seen::add).forEach(pending::push);
    }
    return found;
  }

  private List<Path> successors(Path path, CharSet next) {
    State state = path.state;
    Stack stack = path.stack;
    Obligation obligation = path.obligation;
    List<State> targets =
        state.inexact || state.kind == State.Kind.CHAR ? List.of() : network.onwards(state);
    if (state.kind == State.Kind.CALL) {
      boolean elided =
          stack.depth > 0
              && (state.next().isTail()
                  || (stack.top().id == state.next().id && isNullable(state.next())));
      stack = elided ? stack : walker.stacks.push(stack, state.next());
      targets =
          elided || isSmall(stack.frames(), state.next())
              ? List.of(network.enter(state.routine()))
              : List.of();
    } else if (state.kind == State.Kind.RETURN && stack.depth > 0) {
      targets = List.of(stack.top());
      stack = stack.below();
    } else if (state.kind == State.Kind.REQUIRE) {
      obligation = obligation.and(state.condition().sufficient(network));
      targets = obligation.isRefuted() ? List.of() : targets;
    }
    walker.budget.spend(targets.size() / 16);
    List<Path> successors = new ArrayList<>();
    for (State target : targets) {
      if (network.first(target).intersects(next) || target.leaves != null) {
        successors.add(walker.path(target, stack, obligation, Cover.NONE));
      }
    }
    return successors;
  }

  private Cover moved(Cover cover, List<Path> paths) {
    return intern(paths, cover.shape.around(), false, 0);
  }

  private Cover intern(List<Path> paths, @Nullable Stack around, boolean passed, int guesses) {
    if (paths.isEmpty() && around == null) {
      return Cover.NONE;
    }
    walker.budget.spend(1 + paths.size() / 4);
    List<Path> sorted =
        paths.stream().distinct().sorted(Comparator.comparingInt(path -> path.id)).toList();
    return known.computeIfAbsent(
        new Cover.Shape(sorted, around, passed, guesses),
        shape -> new Cover(known.size() + 1, shape));
  }
}
