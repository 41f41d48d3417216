package dev.phipeg.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An outline as a network of steps. It leaves the guards out, since the search takes every way.
 * Once made it never changes, but for caches that any thread may fill.
 */
final class SearchProgram {
  /**
   * The productions that an outline adds, to list those that are replayed and the recoveries of
   * each.
   */
  private static final String SEARCHED = "#searched", RECOVERIES = "#recoveries";

  private static final String START = "#start";

  private static final CharClass END = new CharClass(new int[] {CharClass.END, CharClass.END + 1});

  /** The characters below this are symbols of their own. */
  final int width;

  final Outlines outlines;

  final Step[] steps;
  final Routine[] routines;
  final Lookaheads lookaheads;

  /** How much more its predictions may take, in references: they live as long as the class. */
  int cellsLeft = 2_000_000;

  /** Whether the search has to know how much skipped text stands before each place. */
  final boolean tracksSkip;

  private final List<Step> made = new ArrayList<>();
  private final List<Routine> parts = new ArrayList<>();
  private final IdentityHashMap<Outline, Routine> productions = new IdentityHashMap<>();
  private final Deque<Routine> pending = new ArrayDeque<>();

  private final Step[] wholeTexts;
  private final Step[] prefixes;

  /** If the start rules are tokens, anything may follow them. */
  SearchProgram(Outlines outlines, int width, boolean tokens) {
    this.outlines = outlines;
    this.width = width;
    this.lookaheads = new Lookaheads(width);
    List<Outline> bodies = outlines.productions;
    int listed = outlines.indexes.getOrDefault(SEARCHED, -1);
    int recoveries = outlines.indexes.getOrDefault(RECOVERIES, -1);
    int count = listed < 0 ? bodies.size() : listed;
    for (int i = 0; i < count; i++) {
      Routine routine = routine(bodies.get(i), Routine.PLAIN);
      routine.direct = listed < 0 ? -1 : i;
      productions.put(routine.term, routine);
    }
    for (Outline call : listed < 0 ? new Outline[0] : bodies.get(listed).children) {
      callee(call).direct = -1;
      callee(call).records = true;
    }
    for (Outline group : recoveries < 0 ? new Outline[0] : bodies.get(recoveries).children) {
      addRecoveries(group.children);
    }
    boolean skips = false;
    for (Outline body : bodies) {
      skips |= body.kind == Outline.SKIP;
    }
    this.tracksSkip = outlines.trims || (skips && recoveries >= 0);
    Routine root = new Routine(-1, bodies.get(0));
    wholeTexts = new Step[count];
    for (Map.Entry<String, Integer> production : outlines.indexes.entrySet()) {
      if (production.getKey().endsWith(START)) {
        int start = production.getValue();
        Step arrive = atom(outlines.whole(start).children[1], step(Step.ARRIVE, root));
        arrive.chars = tokens ? CharClass.NONE : END;
        wholeTexts[start] = call(parts.get(start), arrive, root);
      }
    }
    while (!pending.isEmpty()) {
      define(pending.remove());
    }
    shareLevels();
    List<Routine> callers = new ArrayList<>(parts);
    callers.add(0, root);
    for (Routine caller : callers) {
      for (Step call : caller.calls) {
        call.callee.callers.add(call);
      }
    }
    lookaheads.settle(callers, made);
    dropFrames();
    this.routines = parts.toArray(new Routine[0]);
    Step arrive = step(Step.ARRIVE, root);
    prefixes = new Step[routines.length];
    for (Routine routine : routines) {
      prefixes[routine.id] = call(routine, arrive, root);
    }
    this.steps = made.toArray(new Step[0]);
  }

  /** The first step of a search for a whole text, by the start rule of this index. */
  Step wholeText(int start) {
    return wholeTexts[start];
  }

  /** The first step of a search for the matches of a routine that its callers could use. */
  Step prefix(Routine routine) {
    return prefixes[routine.id];
  }

  /** Whether a step can consume the symbol at a position first, before its routine returns. */
  boolean begins(Step step, String text, int p) {
    return p < text.length() && lookaheads.begins(step, symbol(text, p));
  }

  int symbol(String text, int p) {
    return p < text.length() ? Math.min(text.charAt(p), width) : width + 1;
  }

  private void addRecoveries(Outline[] calls) {
    Routine rule = callee(calls[0]);
    rule.recoveries = new Routine[calls.length - 1];
    for (int i = 1; i < calls.length; i++) {
      rule.recoveries[i - 1] = callee(calls[i]);
      callee(calls[i]).tried = true;
    }
  }

  private Routine callee(Outline call) {
    return Objects.requireNonNull(productions.get(call.children[0]));
  }

  private Routine routine(Outline term, int kind) {
    Routine routine = new Routine(parts.size(), term);
    routine.kind = kind;
    parts.add(routine);
    pending.add(routine);
    return routine;
  }

  private Routine part(Outline term, int kind, Routine owner) {
    Routine part = routine(term, kind);
    part.records = owner.records && kind != Routine.PREDICATE;
    return part;
  }

  /** Whether it has a match is what counts, and not only whether one leads on. */
  private Routine tried(Outline term, int kind, Routine owner) {
    Routine part = part(term, kind, owner);
    part.tried = true;
    return part;
  }

  private Step step(int operation, Routine owner) {
    Step step = new Step(made.size(), operation, owner);
    made.add(step);
    return step;
  }

  private Step step(int operation, Step next, Routine owner) {
    Step step = step(operation, owner);
    step.next = next;
    return step;
  }

  private Step call(Routine callee, Step next, Routine owner) {
    Step call = step(Step.CALL, join(next), owner);
    call.callee = callee;
    owner.calls.add(call);
    return call;
  }

  private static Step join(Step step) {
    step.join = step.operation == Step.ARRIVE ? -1 : 0;
    return step;
  }

  private void define(Routine routine) {
    Outline term = routine.term;
    Step exit = step(Step.RETURN, routine);
    if (routine.kind == Routine.COUNTED) {
      routine.entry = counted(term, exit, routine);
    } else if (isClosed(routine)) {
      routine.kind = term.kind == Outline.SKIP ? Routine.SKIP : routine.kind;
      routine.quiet = true;
      routine.tried = true;
      routine.entry = compile(term.children[0], exit, routine);
    } else {
      routine.entry =
          compile(routine.kind == Routine.EXCEPT ? term.children[0] : term, exit, routine);
    }
  }

  /** Whether it is a token or a skip, whose calls are atoms. */
  private static boolean isClosed(Routine routine) {
    char kind = routine.term.kind;
    return routine.kind == Routine.WORD
        || (routine.recoveries.length == 0 && (kind == Outline.TOKEN || kind == Outline.SKIP));
  }

  private Step compile(Outline term, Step next, Routine owner) {
    return switch (term.kind) {
      case Outline.TEXT, Outline.CLASS -> terminal(term, term, next, owner);
      case Outline.GUARD -> next;
      case Outline.SEQUENCE -> sequence(term, next, owner);
      case Outline.ORDERED, Outline.CHECKED ->
          choice(Arrays.asList(term.children), term.kind == Outline.ORDERED, join(next), owner);
      case Outline.GREEDY, Outline.LOOP -> loop(term, next, owner);
      case Outline.AND, Outline.NOT -> atom(term, predicate(term, next, owner));
      case Outline.CALL -> call(term, next, owner);
      case Outline.NAMED, Outline.TOKEN -> {
        Outline single = single(term);
        yield single != null
            ? terminal(single, term, next, owner)
            : atom(term, call(part(term, Routine.WORD, owner), next, owner));
      }
      case Outline.EXCEPT -> {
        Step difference = call(part(term, Routine.EXCEPT, owner), next, owner);
        difference.ways = new Step[] {atom(Outline.NOTHING, step(Step.FAIL, owner))};
        yield difference;
      }
      case Outline.OPERATORS ->
          !term.label.isEmpty() && owner.term.id != term.id
              ? call(part(term, Routine.PLAIN, owner), next, owner)
              : compile(term.children[0], next, owner);
      case Outline.LEVEL -> {
        Step level = atom(term, step(Step.LEVEL, next, owner));
        level.min = term.min;
        level.max = term.max;
        owner.sharesLevels = !owner.ownsLevels;
        yield level;
      }
      default -> {
        owner.ownsLevels |= term.kind == Outline.CHAIN;
        yield compile(term.children[0], next, owner);
      }
    };
  }

  private Step sequence(Outline sequence, Step next, Routine owner) {
    Step step = next;
    for (int i = sequence.children.length - 1; i >= 0; i--) {
      int before = made.size();
      step = compile(sequence.children[i], step, owner);
      if (sequence.brackets != null && sequence.brackets[i] == Outline.OPENS) {
        step.opens = true;
        step.enclosure = sequence;
      } else if (sequence.brackets != null && sequence.brackets[i] == Outline.ENCLOSED) {
        for (Step inside : made.subList(before, made.size())) {
          inside.enclosure = inside.enclosure == null ? sequence : inside.enclosure;
        }
      }
    }
    return step;
  }

  private static Step atom(Outline term, Step step) {
    step.atom = term;
    return step;
  }

  private Step terminal(Outline terminal, Outline named, Step next, Routine owner) {
    Step step =
        step(
            terminal.chars != null ? Step.CHARS : Step.TEXT,
            tracksSkip ? step(Step.SOLID, next, owner) : next,
            owner);
    step.chars = terminal.chars != null ? terminal.chars : CharClass.NONE;
    step.text = terminal.text;
    return atom(named, step);
  }

  /** The literal or class that a term is, under whatever names. */
  private static @Nullable Outline single(Outline term) {
    if (term.kind == Outline.NAMED || term.kind == Outline.TOKEN) {
      return single(term.children[0]);
    }
    return term.kind == Outline.TEXT || term.kind == Outline.CLASS ? term : null;
  }

  private Step call(Outline call, Step next, Routine owner) {
    Routine callee = callee(call);
    if (!isClosed(callee)) {
      return call(callee, next, owner);
    }
    Outline single = single(callee.term);
    return single != null
        ? terminal(single, call, next, owner)
        : atom(call, call(callee, next, owner));
  }

  private Step choice(List<Outline> alternatives, boolean ordered, Step next, Routine owner) {
    Step fork = step(Step.FORK, owner);
    fork.ways = new Step[alternatives.size()];
    for (int i = 0; i < fork.ways.length; i++) {
      fork.ways[i] =
          ordered && i + 1 < fork.ways.length
              ? ordered(alternatives.get(i), fork, next, owner)
              : compile(alternatives.get(i), next, owner);
    }
    return fork;
  }

  private Step ordered(Outline way, Step fork, Step next, Routine owner) {
    Step call = call(tried(way, Routine.PLAIN, owner), next, owner);
    call.commits = fork;
    return call;
  }

  private Step loop(Outline loop, Step next, Routine owner) {
    Outline body = loop.children[0];
    if (loop.min > 1 || loop.max > 1) {
      return call(part(loop, Routine.COUNTED, owner), next, owner);
    } else if (loop.min == 1 && loop.max == 1) {
      return compile(body, next, owner);
    }
    Step fork = step(Step.FORK, owner);
    Step after = join(loop.max == 1 ? next : fork);
    Step round =
        loop.kind == Outline.GREEDY
            ? ordered(body, fork, after, owner)
            : compile(body, after, owner);
    fork.ways = new Step[] {round, next};
    Step head = fork;
    if (round.operation == Step.CHARS && round.next.id == fork.id) {
      head = step(Step.RUN, join(next), owner);
      head.chars = round.chars;
      head.ways = new Step[] {fork};
    }
    if (loop.min == 0) {
      return head;
    }
    // The round that is required rules nothing out, and a class is cheap to repeat.
    return loop.kind == Outline.GREEDY
        ? call(round.callee, head, owner)
        : head.id != fork.id ? compile(body, head, owner) : join(round);
  }

  /** A routine of its own, whose state is the number of rounds so far. */
  private Step counted(Outline loop, Step exit, Routine owner) {
    Step count = join(step(Step.COUNT, exit, owner));
    Step counted = step(Step.ROUND, count, owner);
    count.min = loop.min;
    count.max = loop.max;
    counted.max = loop.max < 0 ? loop.min : loop.max;
    Step fork = step(Step.FORK, owner);
    Step round =
        loop.kind == Outline.GREEDY
            ? ordered(loop.children[0], fork, counted, owner)
            : call(part(loop.children[0], Routine.PLAIN, owner), counted, owner);
    fork.ways = new Step[] {round, exit};
    count.ways = new Step[] {call(round.callee, counted, owner), fork};
    return count;
  }

  private Step predicate(Outline term, Step next, Routine owner) {
    Outline single = single(term.children[0]);
    if (single != null && single.chars != null) {
      Step ahead = step(term.kind == Outline.AND ? Step.AHEAD : Step.NOT_AHEAD, next, owner);
      ahead.chars = single.chars;
      return ahead;
    }
    Routine body = tried(term.children[0], Routine.PREDICATE, owner);
    body.quiet = true;
    if (term.kind == Outline.AND) {
      return call(body, next, owner);
    }
    Step fork = step(Step.FORK, owner);
    Step refute = call(body, step(Step.FAIL, owner), owner);
    refute.commits = fork;
    fork.ways = new Step[] {refute, next};
    fork.silent = true;
    return fork;
  }

  /** What tests the levels of a chain shares them, and so does all between that and the chain. */
  private void shareLevels() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Routine routine : parts) {
        for (int i = 0;
            i < routine.calls.size() && !routine.sharesLevels && !routine.ownsLevels;
            i++) {
          routine.sharesLevels = routine.calls.get(i).callee.sharesLevels;
          changed |= routine.sharesLevels;
        }
      }
    }
  }

  /**
   * Finds the routines that can run in the frame of their caller, and numbers each frame's joins.
   */
  private void dropFrames() {
    for (Routine routine : parts) {
      boolean plain =
          routine.kind == Routine.PLAIN
              && routine.direct < 0
              && routine.recoveries.length == 0
              && !(routine.tried || routine.quiet || routine.ownsLevels);
      for (Step call : routine.callers) {
        plain &= call.owner.id >= 0 && call.next.id == routine.callers.get(0).next.id;
      }
      if (plain && !routine.callers.isEmpty()) {
        routine.continuation = routine.callers.get(0).next;
        join(routine.entry);
      }
    }
    for (Step step : made) {
      step.join = step.join < 0 ? -1 : step.owner.host().joins++;
    }
    for (Routine routine : parts) {
      routine.joins = routine.host().joins;
    }
  }
}
