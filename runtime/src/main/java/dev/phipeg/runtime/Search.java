package dev.phipeg.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches depth-first, in order of preference, so that the first way to arrive is the winner; and
 * records the choices on that way.
 *
 * <p>It keeps a choice point only where the next character leaves two ways open. A call that has
 * choice points left stays in its frame, and is entered again for its next end. What the search has
 * passed goes on a trail, and into the tables only once it is given up, so a text that needs no
 * backtracking fills none. Within a call no step is taken twice at one place, and a call that is
 * spent leaves its ends for the next call of that routine there.
 */
final class Search {
  static final int FAILED = 0, ARRIVED = 1, HALTED = 2, PAUSED = 3;

  /** In place of a position to arrive at: the first, or none, so that every way is taken. */
  static final int ANYWHERE = -1, NOWHERE = -2;

  /**
   * The cells of a frame. {@code STATE} is that of the caller, and {@code WORK} the steps taken
   * before.
   */
  static final int CALL = 0, START = 1, STATE = 2, PARENT = 3, MODE = 4, RECORDED = 5;

  private static final int CHOICES = 6,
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
  private static final int STEP = 0,
      NEXT = 1,
      AT = 2,
      AT_STATE = 3,
      IN = 4,
      FRAMES = 5,
      TRAILED = 6,
      RECORD = 7,
      CHOICE = 8;

  /** The low bits of a mode. The others are the watcher's context. */
  private static final int QUIET = 1, AHEAD = 2, EXCLUDABLE = 4, CONTEXT_SHIFT = 3;

  private static final int NONE = -1;
  private static final int ANY_STATE = Integer.MIN_VALUE;
  private static final int WORTH_KEEPING = 24;

  final SearchProgram program;
  final SearchTables tables;
  Ints frames = new Ints(16 * FRAME);
  Ints record = new Ints(64);
  String text;
  @Nullable Watcher watcher;

  /** Whether it goes by {@link Move}s and {@link Prediction}s, which no watcher could follow. */
  boolean hurries;

  /** Where the search stands between two runs. */
  Step step;

  int position;
  int state;
  int frame;

  /**
   * Some way fails here or farther, outside tokens, skip and predicates. It is near the farthest
   * failure unless {@link #inexact}.
   */
  int farthest;

  /** Whether a rule was left to generated code, whose failures the search does not see. */
  boolean inexact;

  /** The farthest arrival. */
  int longest;

  /**
   * A watched search pauses when it first gets to this position, and notes what can lead there
   * again.
   */
  int edge = Integer.MAX_VALUE;

  /** No choice point below this index leads to the edge. */
  int floor;

  private final @Nullable Parser direct;
  private Ints choices = new Ints(16 * CHOICE);

  /**
   * Visits, as a frame, a step and a place; and results, as a negative number, a start and an end.
   */
  private Ints trail = new Ints(64);

  private int target;

  private int arrivalState;

  /** The lowest choice point that has led to the edge. */
  int reached = Integer.MAX_VALUE;

  private int forgiven;
  private boolean pastEdge;
  private int lowestChoice;
  private int workAtEdge;

  /** Without a parser, the search matches every production itself. */
  Search(SearchProgram program, String text, @Nullable Parser direct, SearchTables tables) {
    this.program = program;
    this.text = text;
    this.direct = direct;
    this.tables = tables;
    this.step = program.steps[0];
  }

  /** Forgets all but the tables, and stands before a first step. */
  Search from(Step first, int p, int initial, int arrival) {
    frames.size = 0;
    choices.size = 0;
    trail.size = 0;
    record.size = 0;
    frame = frames.push(FRAME);
    Arrays.fill(frames.cells, 0, FRAME, 0);
    frames.cells[PARENT] = NONE;
    step = first;
    position = p;
    state = initial;
    target = arrival;
    arrivalState = ANY_STATE;
    longest = NONE;
    farthest = p;
    if (arrival == NOWHERE) {
      // So that all calls are spent in the end, and leave their results.
      kill(choose(first, 0, p, 0, frame));
    }
    return this;
  }

  /**
   * A search that stands where this one does. They share the record, of which each leaves alone
   * what is there.
   */
  Search copy(SearchTables own) {
    Search copy = new Search(program, text, direct, own);
    copy.frames = frames.copy();
    copy.choices = choices.copy();
    copy.trail = trail.copy();
    copy.record.cells = record.cells;
    copy.record.size = record.size;
    copy.step = step;
    copy.position = position;
    copy.state = state;
    copy.frame = frame;
    copy.target = target;
    copy.arrivalState = arrivalState;
    copy.farthest = position;
    copy.forgiven = forgiven;
    copy.edge = edge;
    copy.pastEdge = pastEdge;
    copy.floor = floor;
    copy.lowestChoice = choices.size;
    copy.workAtEdge = workAtEdge;
    return copy;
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
    watcher = null;
  }

  Routine routineOf(int open) {
    return program.steps[frames.cells[open + CALL]].callee;
  }

  /**
   * Gives the open calls the contexts that a watcher would have given them, from the outermost in.
   */
  void watch(Watcher other) {
    watcher = other;
    int[] cells = frames.cells;
    for (int open = FRAME; open < frames.size; open += FRAME) {
      cells[open + MODE] =
          other.enter(
                  routineOf(open),
                  cells[open + START],
                  cells[cells[open + PARENT] + START],
                  cells[cells[open + PARENT] + MODE] >> CONTEXT_SHIFT)
              << CONTEXT_SHIFT;
    }
  }

  /** Goes on until a way arrives, or none is left. Throws past the budget. */
  int run() {
    String input = text;
    int length = input.length();
    int width = program.width;

    Step at = step;
    int p = position;
    while (true) {
      if (--tables.stepsLeft < 0) {
        throw Interruptions.overBudget();
      }
      boolean isNew;
      if (hurries) {
        Move move = at.move(p < length ? Math.min(input.charAt(p), width) : width + 1, width);
        isNew = move.join < 0 || isFirstVisit(move.join, p);
        if (isNew) {
          record.addAll(move.choices);
          at = move.target;
          if (move.consumes) {
            p++;
            continue;
          }
        }
      } else {
        step = at;
        position = p;
        int outcome = watcher == null ? FAILED : show();
        if (outcome != FAILED) {
          return outcome;
        }
        isNew = at.join < 0 || isFirstVisit(at.join, p);
      }
      if (isNew) {
        switch (at.operation) {
          case Step.CHARS -> {
            int c = p < length ? input.codePointAt(p) : CharClass.END;
            if (at.chars.contains(c)) {
              p += Character.charCount(c);
              at = at.next;
              continue;
            }
          }
          case Step.TEXT -> {
            if (input.startsWith(at.text, p)) {
              p += at.text.length();
              at = at.next;
              continue;
            }
          }
          case Step.FORK -> {
            Step way = take(at, 0, p);
            if (way != null) {
              at = way;
              continue;
            }
          }
          case Step.CALL -> {
            if (call(at, p)) {
              at = step;
              p = position;
              continue;
            }
          }
          case Step.RETURN -> {
            leave(p);
            at = step;
            p = position;
            continue;
          }
          case Step.ARRIVE -> {
            longest = Math.max(longest, p);
            if (target == ANYWHERE
                || (p == target && (arrivalState == ANY_STATE || state == arrivalState))) {
              position = p;
              return ARRIVED;
            }
          }
          default -> {
            if (other(at, p)) {
              at = step;
              p = position;
              continue;
            }
          }
        }
        if (p > farthest && (frames.cells[frame + MODE] & QUIET) == 0) {
          farthest = p;
        }
      }
      if (!backtrack()) {
        return FAILED;
      }
      at = step;
      p = position;
    }
  }

  private boolean isUnpruned(int p) {
    return watcher != null
        && p >= watcher.unprunedFrom
        && (frames.cells[frame + MODE] & QUIET) == 0;
  }

  private int show() {
    if (position >= edge) {
      touchEdge();
      if (!pastEdge) {
        pastEdge = true;
        return PAUSED;
      }
    }
    int mode = frames.cells[frame + MODE];
    Outline atom = step.atom;
    return atom != null
            && watcher != null
            && (mode & QUIET) == 0
            && watcher.see(atom, this, mode >> CONTEXT_SHIFT)
        ? HALTED
        : FAILED;
  }

  private void touchEdge() {
    workAtEdge = work();
    reached = Math.min(reached, lowestChoice);
  }

  private boolean other(Step at, int p) {
    States states = tables.states;
    int c = p < text.length() ? text.codePointAt(p) : CharClass.END;
    step = at.next;
    position = p;
    switch (at.operation) {
      case Step.RUN -> {
        if (watcher != null || at.chars == CharClass.NONE) {
          step = at.ways[0];
        } else {
          position = tables.run(at, text, p);
          if (at.owner.records) {
            record.add(Replay.RUN, p, position);
          }
        }
      }
      case Step.AHEAD, Step.NOT_AHEAD -> {
        return at.chars.contains(c) == (at.operation == Step.AHEAD);
      }
      case Step.LEVEL -> {
        int open = states.value(state);
        state = states.of((open & ~at.max) | at.min, states.gap(state));
        return (open & at.min) == 0;
      }
      case Step.COUNT ->
          step =
              states.value(state) == at.max
                  ? at.next
                  : at.ways[states.value(state) < at.min ? 0 : 1];
      case Step.ROUND ->
          state = states.of(Math.min(states.value(state) + 1, at.max), states.gap(state));
      case Step.SOLID -> state = states.of(states.value(state), 0);
      default -> {
        return false;
      }
    }
    return true;
  }

  /** The first open way of a fork from one on, with a choice point if another is open too. */
  private @Nullable Step take(Step fork, int from, int p) {
    int symbol = program.symbol(text, p);
    int[] open =
        hurries
            ? Objects.requireNonNull(fork.move(symbol, program.width).prediction)
                .refine(program, fork, text, p)
            : fork.openWays(isUnpruned(p) ? -1 : symbol);
    int first = 0;
    while (first < open.length && open[first] < from) {
      first++;
    }
    if (first + 1 < open.length) {
      choose(fork, open[first + 1], p, state, frame);
    }
    return first < open.length ? fork.take(open[first], record) : null;
  }

  private int choose(Step at, int next, int p, int atState, int in) {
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
  private boolean isFirstVisit(int join, int p) {
    int[] cells = frames.cells;
    if (cells[frame + SLOT] != 0 && tables.isVisited(cells[frame + SLOT] + join, state, p)) {
      return false;
    }
    if (choices.size > cells[frame + CHOICES]) {
      trail(frame, join, p, state);
    }
    return true;
  }

  private void trail(int what, int a, int b, int c) {
    int index = trail.push(4);
    int[] cells = trail.cells;
    cells[index] = what;
    cells[index + 1] = a;
    cells[index + 2] = b;
    cells[index + 3] = c;
  }

  private int work() {
    return (int) -tables.stepsLeft;
  }

  private boolean call(Step call, int p) {
    Routine callee = call.callee;
    if (callee.direct >= 0
        && direct != null
        && (callee.quiet || (watcher == null && !program.tracksSkip))) {
      return callDirectly(call, p, direct);
    }
    int mode = frames.cells[frame + MODE];
    if (watcher != null && (mode & QUIET) == 0) {
      mode =
          watcher.enter(callee, p, frames.cells[frame + START], mode >> CONTEXT_SHIFT)
                  << CONTEXT_SHIFT
              | (mode & EXCLUDABLE);
    }
    if (callee.quiet && p > farthest && (mode & (QUIET | EXCLUDABLE)) == 0) {
      // Either it fails here, or something after it does.
      farthest = p;
    }
    mode |=
        callee.kind == Routine.PREDICATE
            ? QUIET | AHEAD
            : callee.quiet ? QUIET : callee.kind == Routine.EXCEPT ? EXCLUDABLE : 0;
    int inner = inner(callee, state);
    if (p <= tables.farthestResult && call.owner.id >= 0) {
      int end = tables.result(callee, mode, inner, p);
      if (end != SearchTables.UNKNOWN) {
        if (tables.resultWork - workAtEdge <= 0 && pastEdge) {
          touchEdge();
        }
        if (end != SearchTables.NO_END) {
          commit(call, choices.size, p, state, frame);
        }
        return end != SearchTables.NO_END && reuse(call, end, p);
      }
    }
    int open = frames.push(FRAME);
    int[] cells = frames.cells;
    cells[open + CALL] = call.id;
    cells[open + START] = p;
    cells[open + STATE] = state;
    cells[open + PARENT] = frame;
    cells[open + MODE] = mode;
    cells[open + RECORDED] = record.size;
    cells[open + CHOICES] = choices.size;
    cells[open + TRAIL] = trail.size;
    cells[open + SLOT] = 0;
    cells[open + FIRST_END] = SearchTables.NO_END;
    cells[open + WORK] = work() - forgiven;
    if (callee.recoveries.length > 0) {
      record.add(Replay.OPEN);
    }
    frame = open;
    state = inner;
    step = callee.entry;
    position = p;
    return true;
  }

  private boolean callDirectly(Step call, int p, Parser parser) {
    int end = parser.recognize(call.callee.direct, p);
    inexact |= !call.callee.quiet;
    if (end > p && program.tracksSkip) {
      state =
          call.callee.kind == Routine.SKIP
              ? skipped(state, end - p)
              : tables.states.of(tables.states.value(state), 0);
    }
    step = call.next;
    position = end;
    return end >= 0;
  }

  private int skipped(int before, int length) {
    return tables.states.of(tables.states.value(before), tables.states.gap(before) + length);
  }

  /** The state in which a call begins. */
  private int inner(Routine callee, int outer) {
    return outer == 0 || callee.sharesLevels
        ? outer
        : tables.states.of(0, tables.states.gap(outer));
  }

  /** The state in which the caller goes on. */
  private int outer(Routine callee, int before, int length, int inner) {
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

  /** Goes on after a call by one of the ends that it is known to have. */
  private boolean reuse(Step call, int end, int p) {
    int[] ends = tables.ends.cells;
    if (ends[end + SearchTables.NEXT_END] != SearchTables.NO_END) {
      choose(call, ends[end + SearchTables.NEXT_END], p, state, frame);
    }
    position = ends[end];
    if (call.callee.records) {
      record.add(Replay.REUSED, call.callee.id, p);
      record.add(inner(call.callee, state), position, ends[end + 1]);
    }
    state = outer(call.callee, state, position - p, ends[end + 1]);
    step = call.next;
    return true;
  }

  private void leave(int end) {
    int[] cells = frames.cells;
    int open = frame;
    Step call = program.steps[cells[open + CALL]];
    Routine callee = call.callee;
    int start = cells[open + START];
    position = end;
    if (callee.kind == Routine.EXCEPT && isExcluded(callee.term, start, end)) {
      // It fails where it began.
      frame = cells[open + PARENT];
      position = start;
      step = call.ways[0];
      return;
    } else if (callee.kind == Routine.PREDICATE) {
      // One match is enough, and what was passed on the way to it has not failed.
      lower(cells[open + CHOICES]);
      choices.size = cells[open + CHOICES];
      record.size = cells[open + RECORDED];
      giveUp(cells[open + TRAIL], 0);
      position = start;
    } else if (callee.recoveries.length > 0) {
      record.add(Replay.CLOSE, end, tables.states.gap(state));
    }
    while (choices.size > cells[open + CHOICES]
        && choices.cells[choices.size - CHOICE + STEP] == NONE) {
      choices.size -= CHOICE;
      lower(choices.size);
    }
    if (choices.size > cells[open + CHOICES]) {
      addEnd(open);
    } else {
      finish(open, callee);
    }
    frame = cells[open + PARENT];
    if (call.commits != null) {
      commit(call, cells[open + CHOICES], start, cells[open + STATE], frame);
    }
    state = outer(callee, cells[open + STATE], end - start, state);
    step = call.next;
  }

  private void addEnd(int open) {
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
  private void finish(int open, Routine callee) {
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
  private void commit(Step call, int above, int p, int atState, int in) {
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

  private void kill(int choice) {
    choices.cells[choice + STEP] = NONE;
  }

  private void lower(int choice) {
    if (pastEdge) {
      floor = Math.min(floor, choice);
      reached = Math.min(reached, choice);
    }
  }

  /**
   * Moves the trail from an index on into the tables, but for the visits in frames that are going
   * away.
   */
  private void giveUp(int from, int framesKept) {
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

  private boolean backtrack() {
    while (choices.size > floor) {
      int choice = choices.size -= CHOICE;
      int[] cells = choices.cells;
      lowestChoice = Math.min(lowestChoice, choice);
      giveUp(cells[choice + TRAILED], cells[choice + FRAMES]);
      spend(cells[choice + FRAMES]);
      if (cells[choice + STEP] != NONE) {
        Step at = program.steps[cells[choice + STEP]];
        int p = cells[choice + AT];
        frame = cells[choice + IN];
        state = cells[choice + AT_STATE];
        record.size = cells[choice + RECORD];
        if (at.operation == Step.CALL) {
          return reuse(at, cells[choice + NEXT], p);
        }
        Step way = take(at, cells[choice + NEXT], p);
        if (way != null) {
          step = way;
          position = p;
          return true;
        }
      }
    }
    return false;
  }

  /** The calls from a frame on have no more ends. */
  private void spend(int from) {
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

  /** Finds the choices of a call again, of which only the end was kept. */
  void repeat(Routine routine, int start, int initial, int end, int last) {
    from(program.prefix(routine), start, initial, end);
    arrivalState = outer(routine, initial, end - start, last);
    if (run() != ARRIVED) {
      throw new AssertionError("an end that was found is lost");
    }
  }

  private boolean isExcluded(Outline difference, int start, int end) {
    int solid = Math.max(start, end - tables.states.gap(state));
    return Objects.requireNonNull(difference.guard).accepts(text, start, solid, tables.scans());
  }

  /** Where the search stands, with the open levels in the high half. */
  long point() {
    return (long) tables.states.value(state) << 32 | position;
  }
}
