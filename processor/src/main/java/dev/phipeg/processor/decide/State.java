package dev.phipeg.processor.decide;

import dev.phipeg.processor.core.Term;
import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point in the {@link Network}. Which fields are set depends on its kind. */
final class State {
  enum Kind {
    /** Consumes a character of {@link #on}, which may be the end of the text. */
    CHAR,
    /** Goes on with any of its {@link #targets}. */
    FORK,
    /** Enters {@link #routine}, to go on afterwards. */
    CALL,
    /** Leaves {@link #routine}. */
    RETURN,
    /** Goes on where {@link #condition} holds. */
    REQUIRE,
    /** The whole text is matched. */
    FINAL
  }

  final int id;
  final Kind kind;

  /** What comes next: one state, but for a fork, a return and the final state. */
  final List<State> targets = new ArrayList<>(1);

  CharSet on = CharSet.NONE;
  @Nullable Routine routine;
  @Nullable Condition condition;

  /** The terminal, call, predicate or level that it belongs to. */
  @Nullable Term term;

  /** If it requires that earlier alternatives have no match, the one that it leads to. */
  @Nullable Term alternative;

  /** If a terminal starts here, the state after that terminal. */
  @Nullable State afterTerminal;

  /** Whether it stands for a counted repetition that was too long to unroll. */
  boolean widened;

  /** Filled in by {@link Network#first}. */
  @Nullable CharSet first;

  /** The routine that it can leave without consuming; known once {@link #first} is. */
  @Nullable Routine leaves;

  State(int id, Kind kind) {
    this.id = id;
    this.kind = kind;
  }

  State next() {
    return targets.get(0);
  }

  Routine routine() {
    return Objects.requireNonNull(routine);
  }

  Condition condition() {
    return Objects.requireNonNull(condition);
  }

  /** Whether nothing is left to do here but to return. */
  boolean isTail() {
    return kind == Kind.RETURN || (kind == Kind.FORK && targets.size() == 1 && next().isTail());
  }
}
