package dev.phipeg.runtime;

import dev.phipeg.runtime.Frames.Frame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Interprets an outline over a text, to collect its failures. It remembers the results that took
 * some work, so it takes linear time.
 *
 * <p>It recurses only so deep. There each open term is suspended: its frame goes to the heap. To
 * resume a term, its method is called again with that frame, and repeats its last {@link #enter},
 * which then gives the result that has been found in the meantime.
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

  /** Tests make it small, so that short texts are suspended too. */
  private static final int MAX_DEPTH = Parser.ALWAYS_CAREFUL ? 2 : 48;

  /** In place of a set of ends. */
  private static final long SUSPENDED = -2;

  /** The steps of a token or a predicate, after 0 for one that has not begun. */
  private static final int TRYING = 1, TRYING_ALL = 2, FAILED = 3, HEARING = 4;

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

  private long maxSteps = Long.MAX_VALUE;
  private long maxPositions = Long.MAX_VALUE;
  private int depth;

  /** The outermost of the frames that are being suspended. */
  private @Nullable Frame suspended;

  /**
   * The frame that is being resumed, and the result that it waits for, unless it has to find it.
   */
  private @Nullable Frame resumed;

  private long awaited = SUSPENDED;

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
    this.text = text;
    this.trustBefore = trustBefore;
    this.labelsFrom = labelsFrom;
    this.hurryBefore = Math.min(labelsFrom, text.length());
  }

  /** Whether it got through. Only a pass that doubts guards needs the limit, and heeds it. */
  boolean run(int start, long maxSteps) {
    return finish(outlines.whole(start), 0, Failures.OUTSIDE, -1, maxSteps) != SUSPENDED;
  }

  /**
   * Collects the failures of one term, for a search that has come to it.
   *
   * @param title what stands for the failures at its start, if anything does
   * @return the ends of its matches
   */
  long hear(Outline term, long point, @Nullable Outline title, int openBracket, long maxSteps) {
    int mode = Failures.OUTSIDE | (title == null ? 0 : title.id + 1) << TITLE_SHIFT;
    long ends = finish(term, point, mode, openBracket, maxSteps);
    if (ends == SUSPENDED) {
      throw Interruptions.overBudget();
    }
    return ends;
  }

  /** The ends of a term's matches; it stays suspended only at a limit. */
  private long finish(Outline term, long point, int mode, int bracket, long stepLimit) {
    if (!trustsGuards()) {
      maxSteps = stepLimit;
      maxPositions = MAX_POSITIONS;
    }
    long ends = enter(term, point, mode, bracket);
    if (ends != SUSPENDED) {
      return ends;
    }
    Frames frames = new Frames(outlines.terms);
    while (ends == SUSPENDED ? !isAtLimit() : !frames.isEmpty()) {
      for (; suspended != null; suspended = suspended.inner) {
        frames.push(suspended);
      }
      Frame frame = frames.pop();
      resumed = frame;
      awaited = ends;
      ends = interpret(frame.term, frame.start, frame.mode, frame.bracket);
    }
    return ends;
  }

  private boolean isAtLimit() {
    return steps >= maxSteps || sets.work >= maxPositions;
  }

  private boolean trustsGuards() {
    return trustBefore == Integer.MAX_VALUE;
  }

  /**
   * The ends of a term's matches from a point.
   *
   * @param bracket where the innermost bracket that is open there began, or -1
   */
  private long enter(Outline term, long point, int mode, int bracket) {
    steps++;
    int p = (int) point;
    int hint = term.hint(hurrying(p));
    if ((hint & (Outline.REFUSES | Outline.PLAIN)) == 0) {
      return examine(term, point, mode, bracket);
    } else if ((mode & WHERE) == Failures.UNHEARD) {
      lookAt(p);
    }
    if ((hint & Outline.PLAIN) != 0) {
      return (hint & Outline.TAKES) != 0 ? point + 1 : point;
    }
    failures.mark(mode & WHERE, p);
    return PositionSets.NONE;
  }

  /** The character at a position short of the error, and otherwise one that gives no hint. */
  private int hurrying(int p) {
    return p < hurryBefore ? text.charAt(p) : CharClass.END;
  }

  /** The same where the character does not tell at a glance. */
  private long examine(Outline written, long point, int outerMode, int bracket) {
    if (awaited != SUSPENDED || depth == MAX_DEPTH) {
      // A step that is repeated counts once, so that depth takes nothing from the budget.
      steps--;
      long ends = awaited;
      awaited = SUSPENDED;
      return ends;
    } else if (isAtLimit()) {
      return SUSPENDED;
    }
    int p = (int) point;
    int mode = outerMode;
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
    int hint = term.hint(c);
    if (term.kind == Outline.TEXT || term.chars != null) {
      int length =
          term.chars != null
              ? term.chars.contains(c) ? Character.charCount(c) : 0
              : text.startsWith(term.text, p) ? term.text.length() : 0;
      if ((mode & WHERE) == Failures.UNHEARD) {
        lookAt(Math.max(p, p + length - 1));
      }
      return length > 0 ? point + length : fail(mode, p, term.label, bracket);
    } else if (term.kind == Outline.GUARD) {
      long verdict = scan(term, p);
      boolean doubted = Guard.reached(verdict) >= trustBefore || (mode & EXHAUSTIVE) != 0;
      refusals += doubted || Guard.accepted(verdict) ? 0 : 1;
      return doubted || Guard.accepted(verdict) ? point : PositionSets.NONE;
    } else if (term.kind == Outline.LEVEL) {
      int open = (int) (point >> 32);
      return (open & term.min) == 0
          ? (long) ((open & ~term.max) | term.min) << 32 | p
          : fail(mode & WHERE, p, "", bracket);
    } else if ((hint & Outline.PASSES) != 0 && (hurries(p, mode) || callsSkip(term))) {
      return point;
    } else if (term.kind == Outline.CALL && failsAtOnce(term.children[0], c, mode)) {
      lookAt(p);
      return fail(mode, p, term.children[0].label, bracket);
    } else if ((hint & Outline.TAKES) != 0 && hurries(p, mode)) {
      return point + 1;
    }
    long ends = recognize(term, point, mode);
    if (ends != PositionSets.NONE) {
      return ends;
    } else if (term.kind == Outline.CALL && steps < WORTH_KEEPING) {
      // A call's frame only serves to remember its result.
      term = p < labelsFrom ? term.children[0].untitled : term.children[0];
      if (!term.isComposite()) {
        return examine(term, point, mode, bracket);
      }
    }
    depth++;
    ends = interpret(term, point, mode, bracket);
    depth--;
    return ends;
  }

  private long interpret(Outline term, long start, int mode, int bracket) {
    return switch (term.kind) {
      case Outline.SEQUENCE -> sequence(term, start, mode, bracket);
      case Outline.ORDERED, Outline.CHECKED -> choice(term, start, mode, bracket);
      case Outline.GREEDY, Outline.LOOP -> loop(term, start, mode, bracket);
      case Outline.CALL -> call(frame(term, start, mode, bracket));
      case Outline.AND, Outline.NOT -> predicate(frame(term, start, mode, bracket));
      case Outline.NAMED, Outline.TOKEN -> terminal(frame(term, start, mode, bracket));
      case Outline.SKIP -> skip(frame(term, start, mode, bracket));
      case Outline.EXCEPT -> except(frame(term, start, mode, bracket));
      default -> chain(frame(term, start, mode, bracket));
    };
  }

  /** The frequent terms call this themselves: HotSpot can then keep their frames in registers. */
  private Frame frame(Outline term, long start, int mode, int bracket) {
    Frame frame = resumed;
    if (frame == null) {
      return new Frame(term, start, mode, bracket, doubts, memo.mark());
    }
    resumed = null;
    return frame;
  }

  private long suspend(Frame frame) {
    frame.inner = suspended;
    suspended = frame;
    return SUSPENDED;
  }

  /** Enters the only child of a term where that began. */
  private long enterBody(Frame frame, int mode) {
    long ends = enter(frame.term.children[0], frame.start, mode, frame.bracket);
    return ends == SUSPENDED ? suspend(frame) : ends;
  }

  /**
   * Whether a hint may be followed. Short of the error, the failures that it hides cannot count.
   */
  private boolean hurries(int p, int mode) {
    return p < hurryBefore && p < trustBefore && (mode & EXHAUSTIVE) == 0;
  }

  private int at(int p) {
    return p < text.length() ? text.codePointAt(p) : CharClass.END;
  }

  private static boolean callsSkip(Outline term) {
    return term.kind == Outline.CALL && term.children[0].kind == Outline.SKIP;
  }

  /** Whether it fails, with no more to tell than its own name or the title over it. */
  private static boolean failsAtOnce(Outline term, int c, int mode) {
    return term.refuses(c)
        && (term.kind == Outline.TOKEN
            ? !term.identifier
            : term.beginsPlainly && (term.kind == Outline.TITLED || mode >> TITLE_SHIFT != 0));
  }

  private long fail(int mode, int position, String label, int bracket) {
    int title = (mode >> TITLE_SHIFT) - 1;
    String item = position < labelsFrom ? "" : title >= 0 ? outlines.terms.get(title).label : label;
    failures.add(mode & WHERE, position, item, bracket);
    return PositionSets.NONE;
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

  /** A title stands only for what fails at the start of its rule. */
  private static int modeAt(long point, Frame frame) {
    return (int) point == (int) frame.start ? frame.mode : within(frame.mode, frame.mode & WHERE);
  }

  /** All calls of a production share their results. */
  private static long memoId(Frame frame) {
    Outline term = frame.term.kind == Outline.CALL ? frame.term.children[0] : frame.term;
    return ~((long) term.id << 32 | frame.mode << 1 | (term == frame.term ? 0 : 1));
  }

  private long recall(int known) {
    doubts += memo.extra(known);
    seen = Integer.MAX_VALUE;
    return memo.value(known);
  }

  private long call(Frame frame) {
    if (frame.step++ == 0) {
      int known = memo.find(memoId(frame), frame.start);
      if (known >= 0) {
        return recall(known);
      }
      frame.saved = steps - forgiven;
    }
    long ends = enterBody(frame, frame.mode);
    if (ends != SUSPENDED && steps - forgiven - frame.saved >= WORTH_KEEPING) {
      memo.put(memoId(frame), frame.start, ends, doubts > frame.doubts ? 1 : 0);
      forgiven = steps - frame.saved;
    }
    return ends;
  }

  /** The end of a call's match, if the generated code can tell it. */
  private long recognize(Outline call, long point, int mode) {
    if (recognizer == null || mode > Failures.UNHEARD || call.kind != Outline.CALL) {
      return PositionSets.NONE;
    }
    long end = recognizer.match(call, point, trustBefore);
    if (end != PositionSets.NONE) {
      lookAt(recognizer.tokenReach);
      steps += (int) end - (int) point;
    }
    return end;
  }

  private long sequence(Outline term, long start, int mode, int bracket) {
    Frame frame = frame(term, start, mode, bracket);
    while (frame.step < term.items.length && frame.current != PositionSets.NONE) {
      int role = term.brackets == null ? 0 : term.brackets[frame.step];
      long point = sets.get(frame.current, frame.index);
      int open = role == Outline.ENCLOSED ? (int) frame.saved : bracket;
      long ends = enter(term.items[frame.step], point, modeAt(point, frame), open);
      if (ends == SUSPENDED) {
        // Once its last item has begun, it has nothing to add.
        boolean last = frame.current >= 0 && frame.step == term.items.length - 1;
        return last && suspended != null ? SUSPENDED : suspend(frame);
      } else if (role == Outline.OPENS && ends != PositionSets.NONE) {
        frame.saved = (int) point;
      }
      frame.advance(sets, ends);
    }
    return frame.current;
  }

  /** Whether a match leaves the other ways of a decision nothing to add. */
  private boolean settles(Frame frame, long point, boolean ordered) {
    return ordered
        || ((frame.mode & EXHAUSTIVE) == 0
            && doubts == frame.doubtsBeforeStep
            && (int) point < trustBefore);
  }

  private long choice(Outline term, long start, int mode, int bracket) {
    Frame frame = frame(term, start, mode, bracket);
    int c = hurrying((int) start);
    for (; frame.step < term.children.length; frame.step++) {
      // The last is entered in any case, to note that something has failed here.
      if (frame.step + 1 < term.children.length && term.children[frame.step].refuses(c)) {
        continue;
      }
      long ends = enter(term.children[frame.step], start, mode, bracket);
      if (ends == SUSPENDED) {
        return suspend(frame);
      }
      frame.ends = sets.union(frame.ends, ends);
      if (ends != PositionSets.NONE && settles(frame, start, term.kind == Outline.ORDERED)) {
        break;
      }
      frame.doubtsBeforeStep = doubts;
    }
    return frame.ends;
  }

  private long loop(Outline loop, long start, int mode, int bracket) {
    Frame frame = frame(loop, start, mode, bracket);
    int known = -1;
    while (known < 0 && hurriesToRound(frame)) {
      failures.skipLoopsAtEnd |=
          (mode & WHERE) == Failures.IN_SKIP && (int) frame.current == text.length();
      long point = sets.get(frame.current, frame.index);
      long ends = enter(loop.children[0], point, modeAt(point, frame), bracket);
      if (ends == SUSPENDED) {
        return suspend(frame);
      } else if (frame.step >= loop.min
          && (ends == PositionSets.NONE
              || !(settles(frame, point, loop.kind == Outline.GREEDY)
                  || loop.follower.refuses(hurrying((int) point))))) {
        frame.ends = sets.union(frame.ends, point);
      }
      frame.advance(sets, ends);
      boolean single = frame.index == 0 && frame.current >= 0 && frame.ends == PositionSets.NONE;
      if (single
          && loop.max < 0
          && frame.step >= loop.min
          && Memo.isCheckpoint((int) start, (int) point, (int) frame.current)) {
        known = memo.find(memoId(frame), frame.current);
        memo.checkpoint(frame.current);
      }
    }
    long ends = known < 0 ? sets.union(frame.ends, frame.current) : recall(known);
    memo.settle((int) frame.saved, memoId(frame), ends, doubts > frame.doubts ? 1 : 0);
    return ends;
  }

  /** Passes the rounds that the hints can tell, and says whether another has to be tried. */
  private boolean hurriesToRound(Frame frame) {
    Outline body = frame.term.children[0];
    if (awaited == SUSPENDED) {
      // The step into the next block is left to the caller, which makes the checkpoint.
      while (frame.current >= 0
          && frame.step != frame.term.max
          && (frame.current + 1) % Memo.BLOCK != 0
          && takesOne(body, (int) frame.current, frame.mode)) {
        frame.current++;
        frame.step++;
        steps++;
      }
      frame.doubtsBeforeStep = doubts;
    }
    return frame.current != PositionSets.NONE && frame.step != frame.term.max;
  }

  private boolean takesOne(Outline round, int p, int mode) {
    int hint = (mode & EXHAUSTIVE) == 0 ? round.hint(hurrying(p)) : 0;
    boolean takes = (hint & Outline.TAKES) != 0 && (p < trustBefore || (hint & Outline.PLAIN) != 0);
    if (takes && p >= trustBefore) {
      lookAt(p);
    }
    return takes;
  }

  /** A predicate is tried unheard. Only a positive one that fails is then heard out. */
  private long predicate(Frame frame) {
    Outline predicate = frame.term;
    int p = (int) frame.start;
    if (frame.step != HEARING) {
      boolean matched;
      boolean counts = (frame.mode & WHERE) != Failures.UNHEARD;
      if (predicate.guard == null) {
        long ends = enterBody(frame, within(frame.mode, Failures.UNHEARD));
        if (ends == SUSPENDED) {
          return SUSPENDED;
        }
        matched = ends != PositionSets.NONE;
      } else {
        long verdict = scan(predicate, p);
        matched = Guard.accepted(verdict);
        counts &= Guard.reached(verdict) >= Math.min(trustBefore, labelsFrom);
      }
      if (matched == (predicate.kind == Outline.AND)) {
        return frame.start;
      }
      frame.step = counts && !matched ? HEARING : FAILED;
    }
    int mode = predicate.guard == null || trustsGuards() ? frame.mode : frame.mode | EXHAUSTIVE;
    if (frame.step == HEARING && enterBody(frame, mode) == SUSPENDED) {
      return SUSPENDED;
    } else if (predicate.identifier) {
      exclude(p);
    }
    return fail(frame.mode, p, predicate.label, frame.bracket);
  }

  /** A terminal is one item. Only a token that fails is searched for how far it got. */
  private long terminal(Frame frame) {
    int p = (int) frame.start;
    int where = frame.mode & WHERE;
    boolean searches =
        frame.term.kind == Outline.TOKEN
            && (where == Failures.OUTSIDE || where == Failures.IN_TOKEN);
    if (frame.step == 0) {
      frame.saved = refusals;
      frame.next = exclusions;
      seen = where == Failures.OUTSIDE ? p : seen;
      frame.step = TRYING;
    }
    while (frame.step < FAILED) {
      int unheard = within(frame.mode, where == Failures.IN_SKIP ? where : Failures.UNHEARD);
      long ends = enterBody(frame, frame.step == TRYING ? unheard : unheard | EXHAUSTIVE);
      if (ends != PositionSets.NONE) {
        return ends;
      }
      // A guard may have refused a match that leads nowhere, but that is a match all the same.
      boolean again = frame.step == TRYING && searches && refusals > frame.saved && !trustsGuards();
      frame.step = again ? TRYING_ALL : FAILED;
    }
    if (frame.step == FAILED) {
      fail(frame.mode, p, frame.term.label, frame.bracket);
      boolean excluded = exclusions > frame.next && excludedAt == p;
      if (frame.term.identifier && where == Failures.OUTSIDE) {
        failures.name = Math.max(failures.name, p);
        failures.keyword = Math.max(failures.keyword, excluded ? p : -1);
      }
      if (!searches || excluded || seen < labelsFrom - 1) {
        return PositionSets.NONE;
      } else if (where == Failures.OUTSIDE) {
        failures.currentToken = frame.term;
        failures.currentTokenStart = p;
      }
      frame.step = HEARING;
      frame.index = failures.tokenFloor;
      failures.tokenFloor = p;
    }
    if (enterBody(frame, within(frame.mode, Failures.IN_TOKEN)) == SUSPENDED) {
      return SUSPENDED;
    }
    failures.tokenFloor = frame.index;
    return PositionSets.NONE;
  }

  private long skip(Frame frame) {
    if (frame.step++ == 0) {
      failures.inSkip = 0;
      failures.skipLoopsAtEnd = false;
    }
    long ends = enterBody(frame, within(frame.mode, Failures.IN_SKIP));
    if (ends >= 0) {
      failures.noteSkip((int) ends, text.length());
      if (outlines.trims && (int) ends > (int) frame.start) {
        memo.put(SKIPPED, ends & 0xFFFFFFFFL, trim(0, (int) frame.start), 0);
      }
    }
    return ends;
  }

  private void exclude(int start) {
    exclusions++;
    excludedAt = start;
  }

  private int trim(int start, int stop) {
    int known = memo.find(SKIPPED, stop);
    return known < 0 ? stop : Math.max(start, (int) memo.value(known));
  }

  private long except(Frame frame) {
    int p = (int) frame.start;
    long ends = enterBody(frame, frame.mode);
    if (ends == SUSPENDED) {
      return SUSPENDED;
    }
    for (int i = 0; i < sets.size(ends); i++) {
      long end = sets.get(ends, i);
      int stop = frame.term.min == 0 ? (int) end : trim(p, (int) end);
      if (Objects.requireNonNull(frame.term.guard).accepts(text, p, stop, memo)) {
        exclude(p);
        fail(frame.mode, p, "", frame.bracket);
      } else {
        frame.ends = sets.union(frame.ends, end);
      }
    }
    return frame.ends;
  }

  private long chain(Frame frame) {
    long ends = enter(frame.term.children[0], frame.start & 0xFFFFFFFFL, frame.mode, frame.bracket);
    if (ends == SUSPENDED) {
      return suspend(frame);
    }
    for (int i = 0; i < sets.size(ends); i++) {
      frame.ends = sets.union(frame.ends, frame.start >> 32 << 32 | (int) sets.get(ends, i));
    }
    return frame.ends;
  }
}
