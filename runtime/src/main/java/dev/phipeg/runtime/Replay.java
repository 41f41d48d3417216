package dev.phipeg.runtime;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The choices of the winning way, which generated methods take one by one. */
final class Replay {
  /**
   * In a record, what is no choice. A run has its start and end; a call that was reused, its
   * routine, and its place and state at both ends.
   */
  static final int RUN = -1, REUSED = -2;

  /**
   * Around a call that has a {@code @Recover}. The latter has the end of the call, and the length
   * of the skipped text there.
   */
  static final int OPEN = -3, CLOSE = -4;

  /**
   * In place of such a call, with the index of the recovery and that of the error; then as {@link
   * #CLOSE}.
   */
  static final int GIVEN_UP = -5;

  /**
   * A wider choice is replayed as a choice of groups of this many, so that its methods can be
   * small.
   */
  private static final int WIDEST_CHOICE = 32;

  static final Replay NONE = new Replay(new int[0]);

  private final int[] entries;
  int next;

  /** The rest of a list that is put off, and where it begins. */
  private @Nullable IntUnaryOperator rest;

  private int restStart;

  private Replay(int[] entries) {
    this.entries = entries;
  }

  void postpone(int p, IntUnaryOperator list) {
    rest = list;
    restStart = p;
  }

  int drain(int result) {
    int end = result;
    while (end == Parser.DEFERRED) {
      end = Objects.requireNonNull(rest).applyAsInt(restStart);
    }
    return end;
  }

  static void record(int way, int ways, Ints record) {
    if (ways > WIDEST_CHOICE) {
      record(way / WIDEST_CHOICE, (ways + WIDEST_CHOICE - 1) / WIDEST_CHOICE, record);
    }
    record.add(way % WIDEST_CHOICE);
  }

  /** Spells out the record of a search that has arrived. The search is used up. */
  static Replay of(Search search) {
    Ints flat = search.record;
    int first = 0;
    while (first < flat.size && flat.cells[first] >= 0) {
      first++;
    }
    if (first == flat.size) {
      return new Replay(flat.cells);
    }
    // The entries yet to be spelled out, the last first.
    Ints pending = new Ints(flat.size - first);
    pushReversed(flat, first, pending);
    flat.size = first;
    search.record = new Ints(16);
    while (pending.size > 0) {
      int entry = pop(pending);
      if (entry == RUN) {
        for (int rounds = search.text.codePointCount(pop(pending), pop(pending));
            rounds > 0;
            rounds--) {
          flat.add(0);
        }
        flat.add(1);
      } else if (entry == REUSED) {
        search.repeat(
            search.program.routines[pop(pending)],
            pop(pending),
            pop(pending),
            pop(pending),
            pop(pending));
        pushReversed(search.record, 0, pending);
      } else {
        flat.add(entry);
        for (int i = 1; i < width(entry); i++) {
          flat.add(pop(pending));
        }
      }
    }
    return new Replay(flat.cells);
  }

  private static int width(int entry) {
    return entry == CLOSE || entry == GIVEN_UP ? 3 : 1;
  }

  private static void pushReversed(Ints entries, int from, Ints pending) {
    for (int i = entries.size - 1; i >= from; i--) {
      pending.add(entries.cells[i]);
    }
  }

  private static int pop(Ints pending) {
    return pending.cells[--pending.size];
  }

  int take() {
    return entries[next++];
  }

  /** Moves to the {@link #CLOSE} of the call that opens at an index. */
  void passOver(int call) {
    int open = 1;
    for (next = call + width(entries[call]);
        entries[next] != CLOSE || --open > 0;
        next += width(entries[next])) {
      open += entries[next] == OPEN || entries[next] == GIVEN_UP ? 1 : 0;
    }
  }
}
