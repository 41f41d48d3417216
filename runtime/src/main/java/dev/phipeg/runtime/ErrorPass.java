package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Interprets an outline over a text, to collect its failures. It keeps its frames on the heap, and
 * remembers the results that took some work, so it takes linear time at any depth.
 *
 * <p>A guard that decides at some position gives up only ways that fail at or before it. So a guard
 * is trusted if it decides short of the error. Otherwise it raises a doubt, and both ways are
 * taken. So does a predicate or a token that looks that far.
 */
final class ErrorPass {
  private static final int WORTH_KEEPING = 256;
  private static final int MAX_POSITIONS = 2_000_000;

  /** Part of a mode, beside where failures count: take every way of each checked decision. */
  private static final int EXHAUSTIVE = 4;

  private static final int WHERE = 3;

  /** The step of a token that has failed and been searched. */
  private static final int SEARCHED = -1;

  private static final class Frame {
    Outline term;
    long start;
    int mode;
    int step;
    int index;
    long current;
    long next;
    long ends;
    long doubts;
    long doubtsBeforeStep;
    long stepsOrMark;

    Frame(Outline term) {
      this.term = term;
    }
  }

  final Failures failures = new Failures();
  long steps;

  /** The farthest that guards, predicates and tokens have looked. */
  int reach;

  private final String text;
  private final int trustBefore;
  private final int labelsFrom;
  private final int hurryBefore;
  private final Memo memo = new Memo();
  private final PositionSets sets = new PositionSets();
  private final List<Frame> frames = new ArrayList<>();
  private int depth;
  private long result;
  private long doubts;
  private long refusals;
  private long forgiven;

  ErrorPass(String text, int trustBefore, int labelsFrom) {
    this.text = text;
    this.trustBefore = trustBefore;
    this.labelsFrom = labelsFrom;
    this.hurryBefore = Math.min(Math.min(trustBefore, labelsFrom), text.length());
  }

  /** Whether it got through. Only a pass that doubts guards needs the limit, and heeds it. */
  boolean run(Outline whole, long maxSteps) {
    enter(whole, 0, Failures.OUTSIDE);
    while (depth > 0 && (trustsGuards() || (steps < maxSteps && sets.work < MAX_POSITIONS))) {
      Frame frame = frames.get(depth - 1);
      switch (frame.term.kind) {
        case Outline.SEQUENCE -> sequence(frame);
        case Outline.ORDERED, Outline.CHECKED -> choice(frame);
        case Outline.GREEDY, Outline.LOOP -> loop(frame);
        case Outline.CALL -> call(frame);
        case Outline.AND, Outline.NOT -> predicate(frame);
        case Outline.NAMED, Outline.TOKEN -> terminal(frame);
        case Outline.SKIP -> skip(frame);
        default -> chain(frame);
      }
    }
    return depth == 0;
  }

  private boolean trustsGuards() {
    return trustBefore == Integer.MAX_VALUE;
  }

  /** Sets the result at once, or pushes a frame that will. */
  private void enter(Outline term, long point, int mode) {
    steps++;
    int p = (int) point;
    int c = p < text.length() ? text.codePointAt(p) : CharClass.END;
    result = PositionSets.NONE;
    if (term.kind == Outline.TEXT || term.chars != null) {
      if (term.chars != null ? term.chars.contains(c) : text.startsWith(term.text, p)) {
        result = point + (term.chars != null ? Character.charCount(c) : term.text.length());
      } else {
        fail(mode, p, term.label);
      }
      if ((mode & WHERE) == Failures.UNHEARD) {
        lookAt(Math.max(p, (int) result - 1));
      }
    } else if (term.kind == Outline.GUARD) {
      long verdict = scan(term, p);
      boolean doubted = Guard.reached(verdict) >= trustBefore || mode >= EXHAUSTIVE;
      result = doubted || Guard.accepted(verdict) ? point : PositionSets.NONE;
      refusals += result == PositionSets.NONE ? 1 : 0;
    } else if (term.kind == Outline.LEVEL) {
      int open = (int) (point >> 32);
      if ((open & term.min) == 0) {
        result = (long) ((open & ~term.max) | term.min) << 32 | p;
      } else {
        fail(mode, p, "");
      }
    } else if (p < labelsFrom && p < text.length() && term.refuses(text.charAt(p))) {
      fail(mode, p, "");
    } else if (hurries(term.passes, p, mode)) {
      result = point;
    } else if (hurries(term.takes, p, mode)) {
      result = point + 1;
    } else {
      if (depth == frames.size()) {
        frames.add(new Frame(term));
      }
      Frame frame = frames.get(depth++);
      frame.term = term;
      frame.start = point;
      frame.mode = mode;
      frame.step = 0;
      frame.index = 0;
      frame.current = point;
      frame.next = PositionSets.NONE;
      frame.ends = PositionSets.NONE;
      frame.doubts = doubts;
      frame.stepsOrMark = term.kind == Outline.CALL ? steps - forgiven : memo.mark();
    }
  }

  /** Whether a shortcut applies. Short of the error, the failures that it hides cannot count. */
  private boolean hurries(BitSet shortcut, int p, int mode) {
    return p < hurryBefore && mode < EXHAUSTIVE && shortcut.get(text.charAt(p));
  }

  private void leave(long ends) {
    result = ends;
    depth--;
  }

  private void fail(int mode, int position, String label) {
    failures.add(mode & WHERE, position, position < labelsFrom ? "" : label);
  }

  private long scan(Outline term, int p) {
    long verdict = Objects.requireNonNull(term.guard).scan(text, p, memo);
    lookAt(Guard.reached(verdict));
    return verdict;
  }

  private void lookAt(int position) {
    reach = Math.max(reach, position);
    doubts += position >= trustBefore ? 1 : 0;
  }

  private static int within(int mode, int where) {
    return (mode & EXHAUSTIVE) | where;
  }

  private static int memoId(Frame frame) {
    return -1 - (8 * frame.term.id + frame.mode);
  }

  /** Leaves with a remembered result, if there is one. */
  private boolean recall(Frame frame, long point) {
    int known = memo.find(memoId(frame), point);
    if (known >= 0) {
      doubts += memo.extra(known);
      leave(memo.value(known));
    }
    return known >= 0;
  }

  private void call(Frame frame) {
    if (frame.step++ > 0) {
      if (steps - forgiven - frame.stepsOrMark >= WORTH_KEEPING) {
        memo.put(memoId(frame), frame.start, result, doubts > frame.doubts ? 1 : 0);
        forgiven = steps - frame.stepsOrMark;
      }
      leave(result);
    } else if (!recall(frame, frame.start)) {
      enter(frame.term.children[0], frame.start, frame.mode);
    }
  }

  private void sequence(Frame frame) {
    Outline[] items = frame.term.children;
    if (frame.index > 0) {
      frame.next = sets.union(frame.next, result);
      advance(frame);
    }
    if (frame.current == PositionSets.NONE || frame.step == items.length) {
      leave(frame.current);
    } else if (frame.current >= 0 && frame.step == items.length - 1) {
      depth--;
      enter(items[frame.step], frame.current, frame.mode);
    } else {
      enter(items[frame.step], sets.get(frame.current, frame.index++), frame.mode);
    }
  }

  /** Goes on to the next item or round once all points of this one are done. */
  private void advance(Frame frame) {
    if (frame.index == sets.size(frame.current)) {
      frame.current = frame.next;
      frame.next = PositionSets.NONE;
      frame.index = 0;
      frame.step++;
    }
  }

  /** Whether the last match leaves the other ways of a decision nothing to add. */
  private boolean settles(Frame frame, long from, boolean ordered) {
    boolean certain =
        frame.mode < EXHAUSTIVE && doubts == frame.doubtsBeforeStep && (int) from < trustBefore;
    return result != PositionSets.NONE && (ordered || certain);
  }

  private void choice(Frame frame) {
    if (frame.step > 0) {
      frame.ends = sets.union(frame.ends, result);
      if (frame.step == frame.term.children.length
          || settles(frame, frame.start, frame.term.kind == Outline.ORDERED)) {
        leave(frame.ends);
        return;
      }
    }
    frame.doubtsBeforeStep = doubts;
    enter(frame.term.children[frame.step++], frame.start, frame.mode);
  }

  private void loop(Frame frame) {
    Outline loop = frame.term;
    boolean known = false;
    if (frame.index > 0) {
      long from = sets.get(frame.current, frame.index - 1);
      if (frame.step >= loop.min && !settles(frame, from, loop.kind == Outline.GREEDY)) {
        frame.ends = sets.union(frame.ends, from);
      }
      frame.next = sets.union(frame.next, result);
      advance(frame);
      boolean single = frame.index == 0 && frame.current >= 0 && frame.ends == PositionSets.NONE;
      if (single
          && loop.max < 0
          && frame.step >= loop.min
          && Memo.isCheckpoint((int) frame.start, (int) from, (int) frame.current)) {
        known = recall(frame, frame.current);
        memo.checkpoint(frame.current);
      }
    }
    // The step into the next block is left to the code above, which makes the checkpoint.
    while (!known
        && frame.current >= 0
        && frame.step != loop.max
        && (frame.current + 1) % Memo.BLOCK != 0
        && hurries(loop.children[0].takes, (int) frame.current, frame.mode)) {
      frame.current++;
      frame.step++;
      steps++;
    }
    if (!known && frame.current != PositionSets.NONE && frame.step != loop.max) {
      frame.doubtsBeforeStep = doubts;
      enter(loop.children[0], sets.get(frame.current, frame.index++), frame.mode);
      return;
    } else if (!known) {
      leave(sets.union(frame.ends, frame.current));
    }
    memo.settle((int) frame.stepsOrMark, memoId(frame), result, doubts > frame.doubts ? 1 : 0);
  }

  /** A predicate is tried unheard. Only a positive one that fails is then heard out. */
  private void predicate(Frame frame) {
    Outline predicate = frame.term;
    int p = (int) frame.start;
    int step = frame.step++;
    if (step == 0 && predicate.guard == null) {
      enter(predicate.children[0], frame.start, within(frame.mode, Failures.UNHEARD));
      return;
    }
    long verdict = predicate.guard == null ? 0 : scan(predicate, p);
    boolean matched =
        predicate.guard == null ? result != PositionSets.NONE : Guard.accepted(verdict);
    boolean heard = step == (predicate.guard == null ? 2 : 1);
    if (!heard && matched == (predicate.kind == Outline.AND)) {
      leave(frame.start);
    } else if (heard
        || matched
        || (frame.mode & WHERE) == Failures.UNHEARD
        || (predicate.guard != null
            && Guard.reached(verdict) < Math.min(trustBefore, labelsFrom))) {
      fail(frame.mode, p, predicate.label);
      leave(PositionSets.NONE);
    } else {
      enter(
          predicate.children[0],
          frame.start,
          predicate.guard == null || trustsGuards() ? frame.mode : frame.mode | EXHAUSTIVE);
    }
  }

  /** A terminal is one item. Only a token that fails is searched for how far it got. */
  private void terminal(Frame frame) {
    int where = frame.mode & WHERE;
    boolean searches =
        frame.term.kind == Outline.TOKEN
            && (where == Failures.OUTSIDE || where == Failures.IN_TOKEN);
    Outline body = frame.term.children[0];
    if (frame.step == SEARCHED) {
      failures.tokenFloor = frame.index;
      leave(PositionSets.NONE);
    } else if (frame.step++ == 0) {
      frame.stepsOrMark = refusals;
      enter(
          body,
          frame.start,
          within(frame.mode, where == Failures.IN_SKIP ? where : Failures.UNHEARD));
    } else if (result != PositionSets.NONE) {
      leave(result);
    } else if (searches && frame.step == 2 && refusals > frame.stepsOrMark && !trustsGuards()) {
      // A guard may have refused a match that leads nowhere, but that is a match all the same.
      enter(body, frame.start, Failures.UNHEARD | EXHAUSTIVE);
    } else {
      fail(frame.mode, (int) frame.start, frame.term.label);
      if (!searches) {
        leave(PositionSets.NONE);
        return;
      } else if (where == Failures.OUTSIDE) {
        failures.currentToken = frame.term;
        failures.currentTokenStart = (int) frame.start;
      }
      frame.step = SEARCHED;
      frame.index = failures.tokenFloor;
      failures.tokenFloor = (int) frame.start;
      enter(body, frame.start, within(frame.mode, Failures.IN_TOKEN));
    }
  }

  private void skip(Frame frame) {
    if (frame.step++ == 0) {
      failures.inSkip = 0;
      enter(frame.term.children[0], frame.start, within(frame.mode, Failures.IN_SKIP));
      return;
    }
    if (failures.inSkip == text.length()
        && result >= 0
        && (int) result < text.length()
        && failures.unclosed < 0) {
      failures.unclosed = (int) result;
    }
    leave(result);
  }

  private void chain(Frame frame) {
    if (frame.step++ == 0) {
      enter(frame.term.children[0], frame.start & 0xFFFFFFFFL, frame.mode);
      return;
    }
    for (int i = 0; i < sets.size(result); i++) {
      frame.ends = sets.union(frame.ends, frame.start >> 32 << 32 | (int) sets.get(result, i));
    }
    leave(frame.ends);
  }
}
