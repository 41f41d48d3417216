package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The memo table of one parse. A result is kept only if it took some work, and then counts as one
 * step. So each lookup that misses costs a bounded amount, and the table stays small.
 */
final class Packrat {
  private static final int WORTH_KEEPING = 16;
  private static final int MAX_LEVEL = 9;

  /** The rest of a list, to be matched from the bottom of the stack. */
  private static final class Pending {
    final int id;
    final int position;
    final long gap;
    final IntUnaryOperator rule;

    Pending(int id, int position, long gap, IntUnaryOperator rule) {
      this.id = id;
      this.position = position;
      this.gap = gap;
      this.rule = rule;
    }
  }

  /** A call or a loop whose result is still to come. Each is used again. */
  private static final class Open {
    int id;
    long point;
    long fuelOrMark;
    long gap;
    int levels;
    int last;
  }

  final Memo memo = new Memo();
  private final Parser parser;
  private final List<Pending> pending = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();
  private int depth;

  Packrat(Parser parser) {
    this.parser = parser;
  }

  /** The known result of a call, or else {@link Parser#UNKNOWN}, and {@link #remember} follows. */
  int recall(String name, int p) {
    int id = memo.id(name);
    int known = memo.find(id, point(p));
    if (known >= 0) {
      return replay(known, p);
    }
    push(id, p).fuelOrMark = parser.fuel;
    return Parser.UNKNOWN;
  }

  int remember(int end) {
    Open call = open.get(--depth);
    if (end != Parser.DEFERRED && call.fuelOrMark - parser.fuel >= WORTH_KEEPING) {
      memo.put(call.id, call.point, point(end), skippedFrom(end));
      parser.fuel = call.fuelOrMark;
    }
    return end;
  }

  private Open push(int id, int p) {
    if (depth == open.size()) {
      open.add(new Open());
    }
    Open top = open.get(depth++);
    top.id = id;
    top.point = point(p);
    return top;
  }

  void beginLoop(String name, int p) {
    Open loop = push(memo.id(name), p);
    loop.fuelOrMark = memo.mark();
    beginRound(loop, p);
  }

  private void beginRound(Open loop, int p) {
    parser.fuel--;
    loop.last = p;
    loop.gap = parser.gap;
    loop.levels = parser.levels;
  }

  /** Takes the end of a round, and tells whether another has to be tried from there. */
  boolean goesOn(int end) {
    Open loop = open.get(depth - 1);
    if (end < 0) {
      parser.holds(loop.gap, loop.levels, end);
      return false;
    } else if (Memo.isCheckpoint((int) loop.point, loop.last, end)) {
      int known = memo.find(loop.id, point(end));
      if (known >= 0) {
        loop.last = replay(known, end);
        return false;
      }
      memo.checkpoint(point(end));
    }
    beginRound(loop, end);
    return true;
  }

  int endLoop() {
    Open loop = open.get(--depth);
    memo.settle((int) loop.fuelOrMark, loop.id, point(loop.last), skippedFrom(loop.last));
    return loop.last;
  }

  int counted(String name, int p, int min, int max, IntUnaryOperator step) {
    Count count = new Count(memo.id(name), p, max, step);
    int level = 0;
    for (int before = p; count.leaveBlock(level); before = count.p) {
      boolean aligned =
          level < MAX_LEVEL && before >> shift(level + 1) != count.p >> shift(level + 1);
      level += aligned ? 1 : 0;
    }
    return max - count.left < min ? -1 : count.p;
  }

  /** Blocks of level 1 have 32 characters, and those of each further level eight times as many. */
  private static int shift(int level) {
    return 2 + 3 * level;
  }

  /**
   * A loop with a count. Its end depends on where it began, so what is remembered is how many
   * rounds lead out of an aligned block.
   */
  private final class Count {
    final int id;
    final IntUnaryOperator step;
    int p;
    int left;

    Count(int id, int p, int left, IntUnaryOperator step) {
      this.id = id;
      this.p = p;
      this.left = left;
      this.step = step;
    }

    /** Goes on to the next block, or by one round at level 0, and tells whether it got there. */
    boolean leaveBlock(int level) {
      if (level == 0) {
        return left > 0 && round();
      }
      long key = (long) level << 32 | id;
      long point = point(p);
      int known = memo.find(key, point);
      if (known >= 0 && memo.extra(known) >> 32 <= left) {
        left -= (int) (memo.extra(known) >> 32);
        p = replay(known, p);
        return true;
      }
      long leftBefore = left;
      while (p >> shift(level) == (int) point >> shift(level)) {
        if (!leaveBlock(level - 1)) {
          return false;
        }
      }
      memo.put(key, point, point(p), (leftBefore - left) << 32 | skippedFrom(p));
      return true;
    }

    private boolean round() {
      parser.fuel--;
      long gap = parser.gap;
      int levels = parser.levels;
      int end = step.applyAsInt(p);
      if (end < 0) {
        return parser.holds(gap, levels, end);
      }
      // After an empty round, all that are left would be empty too.
      left = end == p ? 0 : left - 1;
      p = end;
      return true;
    }
  }

  int defer(String name, int p, IntUnaryOperator rule) {
    int known = memo.find(memo.id(name), point(p));
    if (known >= 0) {
      return replay(known, p);
    }
    pending.add(new Pending(memo.id(name), p, parser.gap, rule));
    return Parser.DEFERRED;
  }

  /** Each piece runs twice: up to where it defers, and again when what it deferred is known. */
  int resume(String name, int p, long gap, IntUnaryOperator rule) {
    int base = pending.size() - 1;
    pending.add(base, new Pending(memo.id(name), p, gap, rule));
    int end = Parser.DEFERRED;
    while (pending.size() > base) {
      Pending piece = pending.get(pending.size() - 1);
      parser.gap = piece.gap;
      end = piece.rule.applyAsInt(piece.position);
      if (end != Parser.DEFERRED) {
        memo.put(piece.id, point(piece.position), point(end), skippedFrom(end));
        pending.remove(pending.size() - 1);
      }
    }
    return end;
  }

  private long point(int position) {
    return (long) parser.levels << 32 | (position & 0xFFFFFFFFL);
  }

  /** Where the text that was skipped up to a position began. */
  private int skippedFrom(int end) {
    return parser.trim(0, Math.max(end, 0));
  }

  /** Leaves the parser as the remembered match left it. */
  private int replay(int entry, int start) {
    int end = (int) memo.value(entry);
    parser.levels = (int) (memo.value(entry) >> 32);
    parser.skipped(Math.max(start, (int) memo.extra(entry)), end);
    return end;
  }
}
