package dev.phipeg.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a search has learnt from the ways that it has given up, and how many steps it has left. */
final class SearchTables {
  /** The budget of a search: so many steps, and so many more for each character. */
  static final long LEAST_STEPS = 20_000_000, STEPS_PER_CHARACTER = 500;

  /** An end is its position, its state and the index of the next end of that call. */
  static final int NO_END = 0, NEXT_END = 2;

  static final int UNKNOWN = -1;

  /** What an entry of a table counts as, so that the budget bounds memory as well as time. */
  private static final int STEPS_PER_ENTRY = 24;

  private static final int MODES = 8;

  final States states;
  long stepsLeft;
  Ints ends = new Ints(0);
  int farthestResult = -1;

  /** The steps that had been taken when the call began whose result was found last. */
  int resultWork;

  private @Nullable Memo results;
  private @Nullable Visits visits;

  /** Numbers for the rare combinations with a state or a context. */
  private @Nullable Memo numbers;

  private @Nullable Memo scans;
  private int lastKey;
  private int lastSlot;
  private int[] runs = {};

  SearchTables(SearchProgram program, long steps, States states) {
    this.lastKey = MODES * program.routines.length;
    this.stepsLeft = steps;
    this.states = states;
  }

  static long budget(int characters) {
    return LEAST_STEPS + STEPS_PER_CHARACTER * characters;
  }

  SearchTables copy(SearchProgram program) {
    SearchTables copy = new SearchTables(program, stepsLeft, states);
    copy.ends = ends.copy();
    copy.farthestResult = farthestResult;
    copy.results = results == null ? null : results.copy();
    copy.visits = visits == null ? null : visits.copy();
    copy.numbers = numbers == null ? null : numbers.copy();
    copy.lastKey = lastKey;
    copy.lastSlot = lastSlot;
    return copy;
  }

  /** A positive number for all that the ends of a call depend on, but its position. */
  int key(Routine routine, int mode, int state) {
    return mode < MODES && state == 0
        ? 1 + MODES * routine.id + mode
        : number(-1 - routine.id, mode, state);
  }

  /**
   * The first end of a call that is spent, {@link #NO_END} if it has failed, or {@link #UNKNOWN}.
   */
  int result(Routine routine, int mode, int state, int p) {
    int entry = results == null ? -1 : results.find(key(routine, mode, state), p);
    if (results == null || entry < 0) {
      return UNKNOWN;
    }
    resultWork = (int) results.extra(entry);
    return (int) results.value(entry);
  }

  void putResult(int key, int p, int firstEnd, int work) {
    if (results == null) {
      results = new Memo();
    }
    results.put(key, p, firstEnd, work);
    farthestResult = Math.max(farthestResult, p);
    stepsLeft -= STEPS_PER_ENTRY;
  }

  int addEnd(int p, int state, int previous) {
    if (ends.size == 0) {
      ends.add(0);
    }
    int end = ends.size;
    ends.add(p, state, NO_END);
    if (previous != NO_END) {
      ends.cells[previous + NEXT_END] = end;
    }
    stepsLeft -= STEPS_PER_ENTRY / 4;
    return end;
  }

  /** The first of some positive numbers that no other call has, one for each of its joins. */
  int slots(int count) {
    if (lastSlot > Integer.MAX_VALUE - count) {
      throw Interruptions.overBudget();
    }
    lastSlot += count;
    return lastSlot - count + 1;
  }

  boolean isVisited(int slot, int state, int p) {
    return visits != null && visits.contains(point(slot, state, p));
  }

  void visit(int slot, int state, int p) {
    if (visits == null) {
      visits = new Visits();
    }
    visits.add(point(slot, state, p));
    stepsLeft -= STEPS_PER_ENTRY / 2;
  }

  private long point(int slot, int state, int p) {
    return (long) (state == 0 ? slot : -number(slot, 0, state)) << 32 | p;
  }

  private int number(int id, int mode, int state) {
    if (numbers == null) {
      numbers = new Memo();
    }
    long point = (long) state << 32 | mode;
    int entry = numbers.find(id, point);
    if (entry >= 0) {
      return (int) numbers.value(entry);
    }
    numbers.put(id, point, ++lastKey, 0);
    stepsLeft -= STEPS_PER_ENTRY;
    return lastKey;
  }

  /**
   * The end of the run of a step's characters. The last run of each step is kept, so that one is
   * not read from each of its places.
   */
  int run(Step step, String text, int start) {
    if (2 * step.id >= runs.length) {
      runs = Arrays.copyOf(runs, 4 * step.id + 2);
    }
    int from = runs[2 * step.id];
    int to = runs[2 * step.id + 1];
    int p = start;
    while (p < text.length() && (p < from || p >= to) && step.chars.contains(text.codePointAt(p))) {
      p += Character.charCount(text.codePointAt(p));
    }
    stepsLeft -= (p - start) >> 2;
    int end = p >= from && p < to ? to : p;
    runs[2 * step.id] = start;
    runs[2 * step.id + 1] = end;
    return end;
  }

  void release() {
    ends = new Ints(0);
    results = null;
    visits = null;
    numbers = null;
  }

  /** What guards have read. */
  Memo scans() {
    if (scans == null) {
      scans = new Memo();
    }
    return scans;
  }
}
