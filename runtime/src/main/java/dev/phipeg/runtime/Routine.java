package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a production, or of a part of one whose matches the search has to tell apart. */
final class Routine {
  /** What a return does beside going back to the caller. */
  static final int PLAIN = 0, PREDICATE = 1, SKIP = 2, EXCEPT = 3;

  /** Parts that return plainly: a terminal made of several steps, and a repetition with a count. */
  static final int WORD = 4, COUNTED = 5;

  final int id;

  /** The production's body, or the part. */
  final Outline term;

  int kind;
  Step entry;

  /** The calls in it, and those of it. */
  final List<Step> calls = new ArrayList<>();

  final List<Step> callers = new ArrayList<>();
  final BitSet follow = new BitSet();

  /** Whether its having a match is what counts, so that anything may follow. */
  boolean tried;

  /** Where all its calls go on, if it needs no frame but for a watcher. */
  @Nullable Step continuation;

  /** How many joins the frame has that it runs in. */
  int joins;

  /** The index of its production if generated code can match that, or -1. */
  int direct = -1;

  /** Whether generated code replays its choices. */
  boolean records;

  /** Whether errors do not look inside it, as in a token. */
  boolean quiet;

  /**
   * Whether it is a chain with levels of its own, and whether it goes on with those of its caller.
   */
  boolean ownsLevels, sharesLevels;

  /** The expressions of its {@code @Recover}s. */
  Routine[] recoveries = {};

  Routine(int id, Outline term) {
    this.id = id;
    this.term = term;
    this.entry = new Step(-1, Step.FAIL, this);
  }

  /** The routine in whose frame it runs. */
  Routine host() {
    Routine host = this;
    while (host.continuation != null) {
      host = host.continuation.owner;
    }
    return host;
  }
}
