package dev.phipeg.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches depth-first, in order of preference, so that the first way to arrive is the winner; and
 * records the choices on that way. It keeps a choice point only where the next symbols leave two
 * ways open.
 */
final class Search extends SearchStacks {
  static final int FAILED = 0, ARRIVED = 1, HALTED = 2, PAUSED = 3;

  /** In place of a position to arrive at: the first, or none, so that every way is taken. */
  static final int ANYWHERE = -1, NOWHERE = -2;

  private static final int ANY_STATE = Integer.MIN_VALUE;
  String text;
  @Nullable Watcher watcher;

  /** Whether it goes by {@link Move}s and {@link Prediction}s, which no watcher could follow. */
  boolean hurries;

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

  private final @Nullable Parser direct;

  private int target;

  private int arrivalState;
  private int lowestChoice;
  private int workAtEdge;

  /** Without a parser, the search matches every production itself. */
  Search(SearchProgram program, String text, @Nullable Parser direct, SearchTables tables) {
    super(program, tables);
    this.text = text;
    this.direct = direct;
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
}
