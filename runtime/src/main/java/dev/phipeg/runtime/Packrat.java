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

  final Memo memo = new Memo();
  private final Parser parser;
  private final List<Pending> pending = new ArrayList<>();

  Packrat(Parser parser) {
    this.parser = parser;
  }

  int rule(String name, int p, IntUnaryOperator rule) {
    int id = memo.id(name);
    long point = point(p);
    int known = memo.find(id, point);
    if (known >= 0) {
      return replay(known, p);
    }
    long fuel = parser.fuel;
    int end = rule.applyAsInt(p);
    if (end != Parser.DEFERRED && fuel - parser.fuel >= WORTH_KEEPING) {
      memo.put(id, point, point(end), parser.gap);
      parser.fuel = fuel;
    }
    return end;
  }

  int loop(String name, int start, IntUnaryOperator step) {
    int mark = memo.mark();
    int p = start;
    while (true) {
      int before = p;
      parser.fuel--;
      long gap = parser.gap;
      int levels = parser.levels;
      p = step.applyAsInt(p);
      if (p < 0) {
        parser.holds(gap, levels, p);
        p = before;
        break;
      } else if (Memo.isCheckpoint(start, before, p)) {
        int known = memo.find(memo.id(name), point(p));
        if (known >= 0) {
          p = replay(known, p);
          break;
        }
        memo.checkpoint(point(p));
      }
    }
    if (memo.mark() > mark) {
      memo.settle(mark, memo.id(name), point(p), parser.gap);
    }
    return p;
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
        memo.put(piece.id, point(piece.position), point(end), parser.gap);
        pending.remove(pending.size() - 1);
      }
    }
    return end;
  }

  private long point(int position) {
    return (long) parser.levels << 32 | (position & 0xFFFFFFFFL);
  }

  /** Leaves the parser as the remembered match left it. */
  private int replay(int entry, int start) {
    int end = (int) memo.value(entry);
    long gap = memo.extra(entry);
    parser.levels = (int) (memo.value(entry) >> 32);
    if (end > start && end == (int) gap) {
      parser.skipped(Math.max(start, (int) (gap >> 32)), end);
    }
    return end;
  }
}
