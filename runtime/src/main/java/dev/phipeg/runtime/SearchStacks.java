package dev.phipeg.runtime;

/**
 * Where a {@link Search} stands: its open calls, its choice points, and its trail.
 *
 * <p>A call that has choice points left stays in its frame, and is entered again for its next end.
 * What the search has passed goes on the trail, and into the tables only once it is given up, so a
 * text that needs no backtracking fills none. Within a call no step is taken twice at one place,
 * and a call that is spent leaves its ends for the next call of that routine there.
 */
abstract class SearchStacks {
  /**
   * The cells of a frame. {@code STATE} is that of the caller, and {@code WORK} the steps taken
   * before.
   */
  static final int CALL = 0, START = 1, STATE = 2, PARENT = 3, MODE = 4, RECORDED = 5;

  static final int CHOICES = 6,
      TRAIL = 7,
      SLOT = 8,
      FIRST_END = 9,
      LAST_END = 10,
      WORK = 11,
      FRAME = 12;

  /**
   * The cells of a choice point. {@code NEXT} is a way of a fork, or an end of a call that is
   * spent.
   */
  static final int STEP = 0,
      NEXT = 1,
      AT = 2,
      AT_STATE = 3,
      IN = 4,
      FRAMES = 5,
      TRAILED = 6,
      RECORD = 7,
      CHOICE = 8;

  /** The low bits of a mode. The others are the watcher's context. */
  static final int QUIET = 1, AHEAD = 2, EXCLUDABLE = 4, CONTEXT_SHIFT = 3;

  static final int NONE = -1;
  private static final int WORTH_KEEPING = 24;

  final SearchProgram program;
  final SearchTables tables;
  Ints frames = new Ints(16 * FRAME);
  Ints record = new Ints(64);

  /** Where the search stands between two runs. */
  Step step;

  int position;
  int state;
  int frame;

  /** No choice point below this index leads to the edge. */
  int floor;

  Ints choices = new Ints(16 * CHOICE);

  /**
   * Visits, as a frame, a step and a place; and results, as a negative number, a start and an end.
   */
  Ints trail = new Ints(64);

  /** The lowest choice point that has led to the edge. */
  int reached = Integer.MAX_VALUE;

  int forgiven;
  boolean pastEdge;

  SearchStacks(SearchProgram program, SearchTables tables) {
    this.program = program;
    this.tables = tables;
    this.step = program.steps[0];
  }

  /** Ends an open call at a place, and makes all decisions before it final. */
  void commit(int open, int end, int gap) {
    int[] old = frames.cells;
    int depth = 0;
    for (int each = old[open + PARENT]; each != NONE; each = old[each + PARENT]) {
      depth++;
    }
    frames = new Ints((depth + 16) * FRAME);
    frames.size = depth * FRAME;
    frame = frames.size - FRAME;
    int into = frame;
    for (int each = old[open + PARENT]; each != NONE; each = old[each + PARENT], into -= FRAME) {
      System.arraycopy(old, each, frames.cells, into, CHOICES);
      frames.cells[into + PARENT] = into == 0 ? NONE : into - FRAME;
      frames.cells[into + MODE] = 0;
    }
    choices.size = 0;
    trail.size = 0;
    step = program.steps[old[open + CALL]].next;
    position = end;
    state = tables.states.of(tables.states.value(old[open + STATE]), gap);
  }

  Routine routineOf(int open) {
    return program.steps[frames.cells[open + CALL]].callee;
  }

  int choose(Step at, int next, int p, int atState, int in) {
    int choice = choices.push(CHOICE);
    int[] cells = choices.cells;
    cells[choice + STEP] = at.id;
    cells[choice + NEXT] = next;
    cells[choice + AT] = p;
    cells[choice + AT_STATE] = atState;
    cells[choice + IN] = in;
    cells[choice + FRAMES] = frames.size;
    cells[choice + TRAILED] = trail.size;
    cells[choice + RECORD] = record.size;
    return choice;
  }

  /** A visit counts only where a choice point of the same call could lead to it again. */
  boolean isFirstVisit(int join, int p) {
    int[] cells = frames.cells;
    if (cells[frame + SLOT] != 0 && tables.isVisited(cells[frame + SLOT] + join, state, p)) {
      return false;
    }
    if (choices.size > cells[frame + CHOICES]) {
      trail(frame, join, p, state);
    }
    return true;
  }

  void trail(int what, int a, int b, int c) {
    int index = trail.push(4);
    int[] cells = trail.cells;
    cells[index] = what;
    cells[index + 1] = a;
    cells[index + 2] = b;
    cells[index + 3] = c;
  }

  int work() {
    return (int) -tables.stepsLeft;
  }

  int skipped(int before, int length) {
    return tables.states.of(tables.states.value(before), tables.states.gap(before) + length);
  }

  /** The state in which a call begins. */
  int inner(Routine callee, int outer) {
    return outer == 0 || callee.sharesLevels
        ? outer
        : tables.states.of(0, tables.states.gap(outer));
  }

  /** The state in which the caller goes on. */
  int outer(Routine callee, int before, int length, int inner) {
    if ((before | inner) == 0 && !program.tracksSkip) {
      return 0;
    } else if (callee.kind == Routine.PREDICATE) {
      return before;
    } else if (callee.kind == Routine.SKIP && program.tracksSkip) {
      return skipped(before, length);
    }
    return callee.sharesLevels
        ? inner
        : tables.states.of(tables.states.value(before), tables.states.gap(inner));
  }

  void addEnd(int open) {
    int[] cells = frames.cells;
    int end =
        tables.addEnd(
            position,
            state,
            cells[open + FIRST_END] == SearchTables.NO_END
                ? SearchTables.NO_END
                : cells[open + LAST_END]);
    cells[open + LAST_END] = end;
    if (cells[open + FIRST_END] == SearchTables.NO_END) {
      cells[open + FIRST_END] = end;
    }
  }

  /**
   * Gives the frame of a call back that has no choice points left. Its ends are kept if it took
   * some work, which then counts as none.
   */
  void finish(int open, Routine callee) {
    int[] cells = frames.cells;
    int work = work() - forgiven - cells[open + WORK];
    if (work >= WORTH_KEEPING && (choices.size > 0 || (cells[open + MODE] & AHEAD) != 0)) {
      forgiven += work;
      addEnd(open);
      int key = tables.key(callee, cells[open + MODE], inner(callee, cells[open + STATE]));
      if (callee.kind == Routine.PREDICATE) {
        tables.putResult(key, cells[open + START], cells[open + FIRST_END], work() - work);
      } else {
        trail(~key, cells[open + START], cells[open + FIRST_END], work() - work);
      }
    }
    frames.size = open;
  }

  /**
   * An ordered way has matched: drops the choice point of the later ways, if it is right below the
   * call.
   */
  void commit(Step call, int above, int p, int atState, int in) {
    int choice = above - CHOICE;
    int[] cells = choices.cells;
    if (call.commits != null
        && choice >= 0
        && choice < choices.size
        && cells[choice + STEP] == call.commits.id
        && cells[choice + IN] == in
        && cells[choice + AT] == p
        && cells[choice + AT_STATE] == atState) {
      lower(choice);
      kill(choice);
      if (choices.size == above) {
        choices.size = choice;
      }
    }
  }

  void kill(int choice) {
    choices.cells[choice + STEP] = NONE;
  }

  void lower(int choice) {
    if (pastEdge) {
      floor = Math.min(floor, choice);
      reached = Math.min(reached, choice);
    }
  }

  /**
   * Moves the trail from an index on into the tables, but for the visits in frames that are going
   * away.
   */
  void giveUp(int from, int framesKept) {
    int[] cells = trail.cells;
    for (int index = from; index < trail.size; index += 4) {
      int what = cells[index];
      if (what < 0) {
        tables.putResult(~what, cells[index + 1], cells[index + 2], cells[index + 3]);
      } else if (what < framesKept) {
        if (frames.cells[what + SLOT] == 0) {
          frames.cells[what + SLOT] = tables.slots(routineOf(what).joins);
        }
        tables.visit(
            frames.cells[what + SLOT] + cells[index + 1], cells[index + 3], cells[index + 2]);
      }
    }
    trail.size = Math.min(trail.size, from);
  }

  /** The calls from a frame on have no more ends. */
  void spend(int from) {
    int[] cells = frames.cells;
    for (int open = from; open < frames.size; open += FRAME) {
      int work = work() - forgiven - cells[open + WORK];
      if (work >= WORTH_KEEPING || cells[open + FIRST_END] != SearchTables.NO_END) {
        Routine callee = routineOf(open);
        tables.putResult(
            tables.key(callee, cells[open + MODE], inner(callee, cells[open + STATE])),
            cells[open + START],
            cells[open + FIRST_END],
            cells[open + WORK]);
      }
    }
    frames.size = Math.min(frames.size, from);
  }

  /** Lets go of what takes memory. */
  void release() {
    frames = new Ints(0);
    choices = new Ints(0);
    trail = new Ints(0);
    record = new Ints(0);
    tables.release();
  }

  /** Where the search stands, with the open levels in the high half. */
  long point() {
    return (long) tables.states.value(state) << 32 | position;
  }
}
