package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point in the {@link Network}. Which fields are set depends on its kind. */
public final class State {
  public enum Kind {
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

  public final int id;
  public final Kind kind;

  /** What comes next: one state, but for a fork, a return and the final state. */
  public final List<State> targets = new ArrayList<>(1);

  public CharSet on = CharSet.NONE;
  public @Nullable Routine routine;
  @Nullable Requirement condition;

  /** The terminal, call, predicate, exclusion or level that it belongs to. */
  public @Nullable Term term;

  /** If it requires that earlier alternatives have no match, the one that it leads to. */
  public @Nullable Term alternative;

  /** If a terminal starts here, the state after that terminal. */
  public @Nullable State afterTerminal;

  /**
   * Whether the ways through it are more than the real ones: it is a level that may be set, the end
   * of an exclusion, or a count that was too long to unroll.
   */
  boolean inexact;

  /** Whether what can come next depends on more than the state, such as on a count. */
  boolean stateful;

  /** If an exclusion begins here, the state after it. */
  public @Nullable State afterExclusion;

  /** If it stands for a counted repetition that was too long to unroll, that repetition. */
  public Term.@Nullable Repeat widened;

  /** Filled in by {@link Network#first}. */
  @Nullable CharSet first;

  /** The routine that it can leave without consuming; known once {@link #first} is. */
  public @Nullable Routine leaves;

  State(int id, Kind kind) {
    this.id = id;
    this.kind = kind;
  }

  public State next() {
    return targets.get(0);
  }

  public Routine routine() {
    return Objects.requireNonNull(routine);
  }

  public Requirement condition() {
    return Objects.requireNonNull(condition);
  }

  /** Whether it is about to consume or to call. */
  public boolean isWaiting() {
    return kind == Kind.CHAR || kind == Kind.CALL;
  }

  /** Whether nothing is left to do here but to return. */
  boolean isTail() {
    return kind == Kind.RETURN
        || (kind == Kind.FORK && targets.size() == 1 && !inexact && next().isTail());
  }
}
