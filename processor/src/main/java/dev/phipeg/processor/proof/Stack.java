package dev.phipeg.processor.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The states at which the open calls go on. Equal stacks from one {@link Table} are one object. */
public final class Stack {
  /** Hands out stacks. */
  public static final class Table {
    private int count;

    /** No call is open since the search began. */
    public final Stack empty = new Stack(null, null, true, count++);

    /** Calls may be open, but were forgotten to keep the stacks few. */
    final Stack forgotten = new Stack(null, null, false, count++);

    private final Map<Key, Stack> known = new HashMap<>();

    public Stack push(Stack below, State top) {
      Key key = new Key(below.id, top.id, 0, 0, 0);
      Stack stack = known.get(key);
      if (stack == null) {
        stack = new Stack(top, below, below.isWhole, count++);
        known.put(key, stack);
      }
      return stack;
    }

    /** From its frames, the outermost first. */
    Stack of(List<State> frames) {
      Stack stack = empty;
      for (State frame : frames) {
        stack = push(stack, frame);
      }
      return stack;
    }
  }

  public final int id;
  public final int depth;

  /** Whether no call since the search began was forgotten. */
  final boolean isWhole;

  private final @Nullable State top;
  private final @Nullable Stack below;

  private Stack(@Nullable State top, @Nullable Stack below, boolean isWhole, int id) {
    this.isWhole = isWhole;
    this.top = top;
    this.below = below;
    this.id = id;
    this.depth = below == null ? 0 : below.depth + 1;
  }

  public State top() {
    return Objects.requireNonNull(top);
  }

  public Stack below() {
    return Objects.requireNonNull(below);
  }

  /** The outermost first, in a list that may be changed. */
  List<State> frames() {
    List<State> frames = below == null ? new ArrayList<>() : below.frames();
    if (top != null) {
      frames.add(top);
    }
    return frames;
  }
}
