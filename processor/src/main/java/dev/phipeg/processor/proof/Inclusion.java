package dev.phipeg.processor.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves that a path can finish no text that its {@link Cover} cannot: the cover simulates it. The
 * path is walked along each of its ways, until the cover holds it or has fallen behind.
 */
final class Inclusion {
  private static final int FAILS = -1;
  private static final int HOLDS = Integer.MAX_VALUE;

  private final Walker walker;
  private final Covers covers;
  private final Map<Path, Boolean> known = new HashMap<>();

  /** The paths that are taken to be included while the ways back to them are walked. */
  private final List<Path> assumed = new ArrayList<>();

  private final Map<Path, Integer> indexes = new HashMap<>();

  Inclusion(Walker walker, Covers covers) {
    this.walker = walker;
    this.covers = covers;
  }

  boolean holds(Path path) {
    if (path.cover.isEmpty()) {
      return false;
    }
    boolean holds =
        visit(walker.path(path.state, path.stack, path.obligation, covers.closed(path.cover)))
            != FAILS;
    conclude(0, holds);
    return holds;
  }

  /** As in Tarjan's algorithm, it gives the earliest assumption that the result rests on. */
  private int visit(Path path) {
    Boolean result = known.get(path);
    Integer assumption = indexes.get(path);
    if (result != null) {
      return result ? HOLDS : FAILS;
    } else if (assumption != null) {
      return assumption;
    } else if (path.cover.isEmpty()) {
      return FAILS;
    }
    walker.budget.spend(1);
    int own = assumed.size();
    indexes.put(path, own);
    assumed.add(path);
    int earliest = own;
    for (Path next : onwards(path)) {
      earliest = Math.min(earliest, visit(next));
      if (earliest == FAILS) {
        return FAILS;
      }
    }
    if (earliest < own) {
      return earliest;
    }
    conclude(own, true);
    return HOLDS;
  }

  private void conclude(int from, boolean result) {
    List<Path> concluded = assumed.subList(from, assumed.size());
    for (Path path : concluded) {
      known.put(path, result);
      indexes.remove(path);
    }
    concluded.clear();
  }

  private List<Path> onwards(Path path) {
    State state = path.state;
    boolean ends =
        state.kind == State.Kind.FINAL
            || (state.kind == State.Kind.RETURN && path.stack.depth == 0);
    if ((ends || state.isWaiting()) && covers.holds(path)) {
      return List.of();
    } else if (state.kind == State.Kind.FINAL) {
      return List.of(walker.from(state));
    } else if (walker.isReady(path)) {
      return walker.moves(path).stream().map(Path.Move::next).toList();
    } else if (state.kind == State.Kind.CALL
        && !covers.needsCaller(path)
        && mayStepOver(state.routine())
        && covers.calls(path)) {
      return List.of(walker.pastCall(path));
    }
    return walker.successors(path);
  }

  private boolean mayStepOver(Routine callee) {
    return walker.mayStepOver(callee) || callee.production.isToken();
  }
}
