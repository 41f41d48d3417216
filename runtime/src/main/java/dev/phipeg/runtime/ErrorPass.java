package dev.phipeg.runtime;

import dev.phipeg.runtime.Frames.Frame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /**
   * From this bit on, a mode has the id of a term whose title stands for the failures, plus one.
   */
  private static final int TITLE_SHIFT = 3;

  /**
   * The id under which the memo table has the start of the skipped text that ends at a position.
   */
  private static final long SKIPPED = Long.MIN_VALUE;

  /** The step of a token that has failed and been searched. */
  private static final int SEARCHED = -1;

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
  private final Outlines outlines;
  private final @Nullable Recognizer recognizer;
  private final Frames frames;

  /** Where the term that is entering another began, and the bracket that is open there. */
  private int from;

  private int bracket = -1;

  private long result;
  private long doubts;
  private long refusals;

  /** How often a keyword or a {@code -} has ruled out a match, and where the last one began. */
  private long exclusions;

  /** No less than how far the innermost token has looked past {@link #labelsFrom}. */
  private int seen;

  private int excludedAt;
  private long forgiven;

  ErrorPass(
      String text,
      Outlines outlines,
      @Nullable Recognizer recognizer,
      int trustBefore,
      int labelsFrom) {
    outlines.summarize();
    this.outlines = outlines;
    this.recognizer = recognizer;
    this.frames = new Frames(outlines.terms);
    this.text = text;
    this.trustBefore = trustBefore;
    this.labelsFrom = labelsFrom;
    this.hurryBefore = Math.min(labelsFrom, text.length());
  }

  /** Whether it got through. Only a pass that doubts guards needs the limit, and heeds it. */
  boolean run(int start, long maxSteps) {
    enter(outlines.whole(start), 0, Failures.OUTSIDE);
    return finish(maxSteps);
  }

  /**
   * Collects the failures of one term, for a search that has come to it.
   *
   * @param title what stands for the failures at its start, if anything does
   * @return the ends of its matches
   */
  long hear(Outline term, long point, @Nullable Outline title, int openBracket, long maxSteps) {
    from = (int) point;
    bracket = openBracket;
    enter(term, point, Failures.OUTSIDE | (title == null ? 0 : title.id + 1) << TITLE_SHIFT);
    if (!finish(maxSteps)) {
      throw Interruptions.overBudget();
    }
    return result;
  }

  private boolean finish(long maxSteps) {
    while (!frames.isEmpty()
        && (trustsGuards() || (steps < maxSteps && sets.work < MAX_POSITIONS))) {
      Frame frame = frames.top();
      from = (int) frame.start;
      bracket = frame.bracket;
      switch (frame.term.kind) {
        case Outline.SEQUENCE -> sequence(frame);
        case Outline.ORDERED, Outline.CHECKED -> choice(frame);
        case Outline.GREEDY, Outline.LOOP -> loop(frame);
        case Outline.CALL -> call(frame);
        case Outline.AND, Outline.NOT -> predicate(frame);
        case Outline.NAMED, Outline.TOKEN -> terminal(frame);
        case Outline.SKIP -> skip(frame);
        case Outline.EXCEPT -> except(frame);
        default -> chain(frame);
      }
    }
    return frames.isEmpty();
  }

  private boolean trustsGuards() {
    return trustBefore == Integer.MAX_VALUE;
  }

  /** Sets the result at once, or pushes a frame that will. */
  private void enter(Outline written, long point, int outerMode) {
    steps++;
    int p = (int) point;
    int mode = p == from ? outerMode : within(outerMode, outerMode & WHERE);
    Outline term = written.inBlocks;
    for (;
        term.kind == Outline.TITLED || term.kind == Outline.OPERATORS;
        term = term.children[0].inBlocks) {
      boolean counts =
          p >= labelsFrom
              && ((mode & WHERE) == Failures.OUTSIDE || (mode & WHERE) == Failures.IN_TOKEN);
      if (counts && mode >> TITLE_SHIFT == 0 && !term.label.isEmpty()) {
        mode |= (term.id + 1) << TITLE_SHIFT;
      }
    }

    int c = at(p);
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
      boolean doubted = Guard.reached(verdict) >= trustBefore || (mode & EXHAUSTIVE) != 0;
      result = doubted || Guard.accepted(verdict) ? point : PositionSets.NONE;
      refusals += result == PositionSets.NONE ? 1 : 0;
    } else if (term.kind == Outline.LEVEL) {
      int open = (int) (point >> 32);
      if ((open & term.min) == 0) {
        result = (long) ((open & ~term.max) | term.min) << 32 | p;
      } else {
        fail(mode & WHERE, p, "");
      }
    } else if (p < labelsFrom && term.refuses(c)) {
      fail(mode, p, "");
    } else if (hurries(term, Outline.PASSES, c, p, mode) || skipsNothing(term, c)) {
      result = point;
    } else if (term.kind == Outline.CALL && failsAtOnce(term.children[0], c)) {
      lookAt(p);
      fail(mode, p, term.children[0].label);
    } else if (hurries(term, Outline.TAKES, c, p, mode)) {
      result = point + 1;
    } else if (recognize(term, point, mode)) {
      return;
    } else if (term.kind == Outline.CALL && steps < WORTH_KEEPING) {
      // A call's frame only serves to remember its result.
      from = p;
      enter(term.children[0], point, mode);
    } else {
      Frame frame = frames.push(term);
      frame.bracket = bracket;
      frame.start = point;
      frame.mode = mode;
      frame.step = 0;
      frame.index = 0;
      frame.current = point;
      frame.next = PositionSets.NONE;
      frame.ends = PositionSets.NONE;
      frame.doubts = doubts;
      frame.saved = term.kind == Outline.CALL ? steps - forgiven : memo.mark();
    }
  }

  /** Whether a shortcut applies. Short of the error, the failures that it hides cannot count. */
  private boolean hurries(Outline term, int shortcut, int c, int p, int mode) {
    boolean applies =
        (term.hint(c) & shortcut) != 0
            && p < hurryBefore
            && (mode & EXHAUSTIVE) == 0
            && (p < trustBefore || term.hasOneWay());
    if (applies && p >= trustBefore) {
      lookAt(p);
    }
    return applies;
  }

  private int at(int p) {
    return p < text.length() ? text.codePointAt(p) : CharClass.END;
  }

  private static boolean skipsNothing(Outline term, int c) {
    return (term.hint(c) & Outline.PASSES) != 0
        && term.kind == Outline.CALL
        && term.children[0].kind == Outline.SKIP;
  }

  /** Whether it is a token of which there is no more to tell than its name. */
  private static boolean failsAtOnce(Outline term, int c) {
    return term.kind == Outline.TOKEN && !term.identifier && term.refuses(c);
  }

  private void leave(long ends) {
    result = ends;
    frames.pop();
  }

  private void fail(int mode, int position, String label) {
    int title = (mode >> TITLE_SHIFT) - 1;
    String item = position < labelsFrom ? "" : title >= 0 ? outlines.terms.get(title).label : label;
    failures.add(mode & WHERE, position, item, bracket);
  }

  private long scan(Outline term, int p) {
    long verdict = Objects.requireNonNull(term.guard).scan(text, p, memo);
    lookAt(Guard.reached(verdict));
    return verdict;
  }

  private void lookAt(int position) {
    reach = Math.max(reach, position);
    seen = Math.max(seen, position);
    doubts += position >= trustBefore ? 1 : 0;
  }

  private static int within(int mode, int where) {
    return (mode & EXHAUSTIVE) | where;
  }

  /** All calls of a production share their results. */
  private static long memoId(Frame frame) {
    Outline term = frame.term.kind == Outline.CALL ? frame.term.children[0] : frame.term;
    return ~((long) term.id << 32 | frame.mode << 1 | (term == frame.term ? 0 : 1));
  }

  /** Leaves with a remembered result, if there is one. */
  private boolean recall(Frame frame, long point) {
    int known = memo.find(memoId(frame), point);
    if (known >= 0) {
      doubts += memo.extra(known);
      seen = Integer.MAX_VALUE;
      leave(memo.value(known));
    }
    return known >= 0;
  }

  private void call(Frame frame) {
    if (frame.step++ > 0) {
      if (steps - forgiven - frame.saved >= WORTH_KEEPING) {
        memo.put(memoId(frame), frame.start, result, doubts > frame.doubts ? 1 : 0);
        forgiven = steps - frame.saved;
      }
      leave(result);
    } else if (!recall(frame, frame.start)) {
      enter(frame.term.children[0], frame.start, frame.mode);
    }
  }

  /** Whether the generated code has found the result of a call. */
  private boolean recognize(Outline call, long point, int mode) {
    if (recognizer == null || mode > Failures.UNHEARD || call.production < 0) {
      return false;
    }
    // What fails inside a token that matches never counts, nor inside skip short of the end.
    Outline callee = call.children[0];
    boolean lexical = callee.kind == Outline.TOKEN || callee.kind == Outline.SKIP;
    int lookBefore =
        !lexical || !callee.hasOneWay()
            ? trustBefore - outlines.longestLiteral
            : callee.kind == Outline.TOKEN ? Integer.MAX_VALUE : text.length();
    result = recognizer.match(call.production, point, lookBefore);
    if (callee.kind == Outline.TOKEN && result != PositionSets.NONE) {
      lookAt(recognizer.reach() + outlines.longestLiteral);
    }
    steps += Math.max(0, (int) result - (int) point);
    return result != PositionSets.NONE;
  }

  private void sequence(Frame frame) {
    Outline[] items = frame.term.children;
    byte[] brackets = frame.term.brackets;
    do {
      if (frame.index > 0) {
        frame.next = sets.union(frame.next, result);
        advance(frame);
      }
      if (frame.current == PositionSets.NONE || frame.step == items.length) {
        leave(frame.current);
        return;
      }
      from = (int) frame.start;
      if (brackets != null && brackets[frame.step] == Outline.OPENS) {
        frame.saved = (int) sets.get(frame.current, 0);
      }
      boolean enclosed = brackets != null && brackets[frame.step] == Outline.ENCLOSED;
      bracket = enclosed ? (int) frame.saved : frame.bracket;
      if (frame.current >= 0 && frame.step == items.length - 1) {
        frames.pop();
        enter(items[frame.step], frame.current, frame.mode);
        return;
      }
      enter(items[frame.step], sets.get(frame.current, frame.index++), frame.mode);
    } while (frames.top() == frame && frame.current >= 0);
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
  private boolean settles(Frame frame, long point, boolean ordered) {
    boolean certain =
        (frame.mode & EXHAUSTIVE) == 0
            && doubts == frame.doubtsBeforeStep
            && (int) point < trustBefore;
    return result != PositionSets.NONE && (ordered || certain);
  }

  private void choice(Frame frame) {
    Outline[] alternatives = frame.term.children;
    if (frame.step > 0) {
      frame.ends = sets.union(frame.ends, result);
      if (settles(frame, frame.start, frame.term.kind == Outline.ORDERED)) {
        frame.step = alternatives.length;
      }
    }
    // The last is entered in any case, to note that something has failed here.
    while (frame.step + 1 < alternatives.length
        && from < hurryBefore
        && alternatives[frame.step].refuses(text.charAt(from))) {
      frame.step++;
    }
    if (frame.step == alternatives.length) {
      leave(frame.ends);
    } else {
      frame.doubtsBeforeStep = doubts;
      enter(alternatives[frame.step++], frame.start, frame.mode);
    }
  }

  private void loop(Frame frame) {
    Outline loop = frame.term;
    boolean known = false;
    if (frame.index > 0) {
      long last = sets.get(frame.current, frame.index - 1);
      if (frame.step >= loop.min && !settles(frame, last, loop.kind == Outline.GREEDY)) {
        frame.ends = sets.union(frame.ends, last);
      }
      frame.next = sets.union(frame.next, result);
      advance(frame);
      boolean single = frame.index == 0 && frame.current >= 0 && frame.ends == PositionSets.NONE;
      if (single
          && loop.max < 0
          && frame.step >= loop.min
          && Memo.isCheckpoint((int) frame.start, (int) last, (int) frame.current)) {
        known = recall(frame, frame.current);
        memo.checkpoint(frame.current);
      }
    }
    // The step into the next block is left to the code above, which makes the checkpoint.
    while (!known
        && frame.current >= 0
        && frame.step != loop.max
        && (frame.current + 1) % Memo.BLOCK != 0
        && hurries(
            loop.children[0],
            Outline.TAKES,
            at((int) frame.current),
            (int) frame.current,
            frame.mode)) {
      frame.current++;
      frame.step++;
      steps++;
    }
    if (!known && frame.current != PositionSets.NONE && frame.step != loop.max) {
      frame.doubtsBeforeStep = doubts;
      failures.skipLoopsAtEnd |=
          (frame.mode & WHERE) == Failures.IN_SKIP && (int) frame.current == text.length();
      enter(loop.children[0], sets.get(frame.current, frame.index++), frame.mode);
      return;
    } else if (!known) {
      leave(sets.union(frame.ends, frame.current));
    }
    memo.settle((int) frame.saved, memoId(frame), result, doubts > frame.doubts ? 1 : 0);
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
      if (predicate.identifier) {
        exclude();
      }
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
      frame.saved = refusals;
      frame.next = exclusions;
      seen = where == Failures.OUTSIDE ? from : seen;
      enter(
          body,
          frame.start,
          within(frame.mode, where == Failures.IN_SKIP ? where : Failures.UNHEARD));
    } else if (result != PositionSets.NONE) {
      leave(result);
    } else if (searches && frame.step == 2 && refusals > frame.saved && !trustsGuards()) {
      // A guard may have refused a match that leads nowhere, but that is a match all the same.
      enter(body, frame.start, Failures.UNHEARD | EXHAUSTIVE);
    } else {
      fail(frame.mode, (int) frame.start, frame.term.label);
      boolean excluded = exclusions > frame.next && excludedAt == from;
      if (excluded && frame.term.identifier && where == Failures.OUTSIDE) {
        failures.keyword = Math.max(failures.keyword, from);
      }
      if (frame.term.identifier && where == Failures.OUTSIDE) {
        failures.name = Math.max(failures.name, from);
      }
      if (!searches || excluded || seen < labelsFrom - 1) {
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
      failures.skipLoopsAtEnd = false;
      enter(frame.term.children[0], frame.start, within(frame.mode, Failures.IN_SKIP));
      return;
    }
    if (result >= 0) {
      failures.noteSkip((int) result, text.length());
      if (outlines.trims && (int) result > from) {
        memo.put(SKIPPED, result & 0xFFFFFFFFL, trim(0, from), 0);
      }
    }
    leave(result);
  }

  private void exclude() {
    exclusions++;
    excludedAt = from;
  }

  private int trim(int start, int stop) {
    int known = memo.find(SKIPPED, stop);
    return known < 0 ? stop : Math.max(start, (int) memo.value(known));
  }

  private void except(Frame frame) {
    if (frame.step++ == 0) {
      enter(frame.term.children[0], frame.start, frame.mode);
      return;
    }
    for (int i = 0; i < sets.size(result); i++) {
      long end = sets.get(result, i);
      int stop = frame.term.min == 0 ? (int) end : trim(from, (int) end);
      if (Objects.requireNonNull(frame.term.guard).accepts(text, from, stop, memo)) {
        exclude();
        fail(frame.mode, from, "");
      } else {
        frame.ends = sets.union(frame.ends, end);
      }
    }
    leave(frame.ends);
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
