package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Parses past errors. The search runs until it fails; once more, to find the first way to the error
 * on which a call can be given up; and then on from the end of that call. So each stretch between
 * two errors is searched three times. The values are built last, in one replay.
 */
final class Recovery {
  private static final int MAX_ERRORS = 100;

  private final Parser parser;

  private final int start;
  private final ParseException first;
  private final Map<Integer, ParseException> errors = new TreeMap<>();

  /** What the record refers to, with the errors at places that are not reported again. */
  private final List<ParseException> causes = new ArrayList<>();

  private long stepsLeft;

  /** The error for which a {@code @Recover} is making its value. */
  ParseException cause;

  /** The first error is the one that a plain parse has thrown. */
  Recovery(Parser parser, int start, ParseException first) {
    this.parser = parser;
    this.start = start;
    this.first = first;
    this.cause = first;
    errors.put(first.offset(), first);
  }

  <T> Recovered<T> run() {
    Optional<T> value = Optional.empty();
    if (!parser.symbols().isWhole()) {
      return new Recovered<>(value, List.of(first));
    }
    try {
      parser.begin(true);
      if (findParse()) {
        value = Optional.ofNullable(Parser.cast(parser.build(start)));
      }
    } catch (Exception | AssertionError | StackOverflowError e) {
      if (errors.size() < MAX_ERRORS) {
        report((ParseException) parser.interruption(e));
      }
    }
    return new Recovered<>(
        errors.size() < MAX_ERRORS ? value : Optional.empty(), List.copyOf(errors.values()));
  }

  private ParseException report(ParseException error) {
    errors.putIfAbsent(error.offset(), error);
    return error;
  }

  private boolean findParse() {
    Search settled = parser.searcher().fresh(start);
    stepsLeft = 3 * settled.tables.stepsLeft;
    while (true) {
      Search onward = copy(settled);
      onward.watch(new Watcher());
      if (run(onward) == Search.ARRIVED) {
        onward.watcher = null;
        parser.searcher().adopt(onward, start);
        return true;
      }
      Listener listener = new Listener(parser, onward.farthest);
      Search listening = copy(settled);
      listening.watch(listener);
      run(listening);
      Failures failures = listener.failures();
      causes.add(causes.isEmpty() ? first : report(parser.symbols().explain(failures)));
      Asker asker = new Asker(failures.farthest(), listener, settled);
      settled = copy(settled);
      settled.watch(asker);
      if (errors.size() >= MAX_ERRORS || run(settled) != Search.HALTED) {
        return false;
      }
      asker.giveUpInnermost(settled);
    }
  }

  /** Giving up many open calls at one place is one error but many rounds, so copying counts. */
  private Search copy(Search search) {
    stepsLeft -= search.frames.size / 3;
    return search.copy(new SearchTables(search.program, stepsLeft, search.tables.states));
  }

  private int run(Search search) {
    int outcome = parser.searcher().run(search);
    stepsLeft = search.tables.stepsLeft;
    return outcome;
  }

  /** Replays a call that has a {@code @Recover}. */
  <T> T call(int p, IntFunction<T> rule, IntFunction<T> recoveries) {
    Replay replay = parser.searcher().replay;
    int call = replay.next;
    int recovery = 0;
    if (replay.take() == Replay.GIVEN_UP) {
      recovery = replay.take();
      cause = causes.get(replay.take());
    } else {
      int operands = parser.rowSize();
      try {
        T value = rule.apply(p);
        replay.next += 3;
        return value;
      } catch (RuntimeException | AssertionError e) {
        if (Interruptions.isLimit(e) || errors.size() >= MAX_ERRORS) {
          throw e;
        }
        cause = report((ParseException) parser.interruption(e));
        parser.unwind(operands);
        replay.passOver(call);
      }
    }
    replay.take();
    int end = replay.take();
    int solid = Math.max(p, end - replay.take());
    parser.gap = (long) solid << 32 | end;
    parser.at = p;
    parser.end = solid;
    T value = recoveries.apply(recovery);
    parser.end = end;
    return value;
  }

  /**
   * Halts the search on the first way that fails at the error inside a call which can be given up.
   */
  private final class Asker extends Watcher {
    private static final int CAN_GIVE_UP = 1;

    private final int error;
    private final Listener listener;
    private final Search matcher;

    /**
     * For each recovery, where its match at the error ends or -1, and how much of that is skipped.
     */
    private final IdentityHashMap<Routine, int[]> matches = new IdentityHashMap<>();

    Asker(int error, Listener listener, Search like) {
      this.error = error;
      this.listener = listener;
      this.matcher = copy(like);
      this.unprunedFrom = error;
    }

    @Override
    int enter(Routine callee, int p, int callersStart, int context) {
      return context == CAN_GIVE_UP || winner(callee, p) >= 0 ? CAN_GIVE_UP : 0;
    }

    @Override
    boolean see(Outline atom, Search search, int context) {
      return context == CAN_GIVE_UP && listener.failsAt(error, atom, search);
    }

    private int winner(Routine rule, int from) {
      for (int i = 0; i < rule.recoveries.length; i++) {
        if (match(rule.recoveries[i])[0] > from) {
          return i;
        }
      }
      return -1;
    }

    private int[] match(Routine recovery) {
      int[] match = matches.get(recovery);
      if (match == null) {
        matcher.record = new Ints(16);
        boolean found =
            parser
                    .searcher()
                    .run(matcher.from(matcher.program.prefix(recovery), error, 0, Search.ANYWHERE))
                == Search.ARRIVED;
        match =
            new int[] {
              found ? matcher.position : -1, found ? matcher.tables.states.gap(matcher.state) : 0
            };
        matches.put(recovery, match);
      }
      return match;
    }

    void giveUpInnermost(Search halted) {
      int[] frames = halted.frames.cells;
      int open = halted.frame;
      while (winner(halted.routineOf(open), frames[open + Search.START]) < 0) {
        open = frames[open + Search.PARENT];
      }
      int recovery = winner(halted.routineOf(open), frames[open + Search.START]);
      int[] match = match(halted.routineOf(open).recoveries[recovery]);
      boolean blank = match[0] - match[1] == halted.position;
      int gap = match[1] + (blank ? halted.tables.states.gap(halted.state) : 0);
      halted.record.size = frames[open + Search.RECORDED];
      halted.record.add(Replay.GIVEN_UP, recovery, causes.size() - 1);
      halted.record.add(Replay.CLOSE, match[0], gap);
      halted.commit(open, match[0], gap);
      halted.watcher = null;
    }
  }
}
