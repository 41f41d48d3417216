package dev.phipeg.processor.proof;

import java.util.ArrayList;
import java.util.List;

/** A state of the {@link Network}, and the calls that are open there. */
public record Point(State state, Stack stack) {
  /** After the character that the state consumes. */
  public Point past() {
    return new Point(state.next(), stack);
  }

  /** Where the innermost open call goes on. */
  public Point caller() {
    return new Point(stack.top(), stack.below());
  }

  /** For a walk that began with an empty stack. */
  public boolean isAt(State end) {
    return stack.depth == 0 && state.id == end.id;
  }

  /** One step on, without consuming. Where no call is known to be open, it returns to all. */
  public List<Point> successors(Stack.Table stacks) {
    if (state.kind == State.Kind.CALL) {
      return List.of(new Point(state.routine().entry, stacks.push(stack, state.next())));
    } else if (state.kind == State.Kind.RETURN && stack.depth > 0) {
      return List.of(caller());
    }
    List<Point> points = new ArrayList<>();
    for (State target :
        state.kind == State.Kind.RETURN ? state.routine().continuations : state.targets) {
      points.add(new Point(target, stack));
    }
    return points;
  }
}
