package dev.phipeg.runtime;

import java.util.HashMap;
import java.util.Map;

/**
 * Collects the failures of a search that is known to fail, from a position on. It leaves each
 * terminal to an {@link ErrorPass}.
 */
final class Listener extends Watcher {
  private final Parser parser;
  private final Outlines outlines;
  private final ErrorPass pass;
  private final long maxSteps;

  /** Where the bracket of a sequence was last opened in a frame. */
  private final Map<Long, Integer> brackets = new HashMap<>();

  /** Some way fails at the position, or farther. */
  Listener(Parser parser, int farthest) {
    this.parser = parser;
    this.outlines = Outlines.of(parser);
    this.unprunedFrom = farthest;
    this.maxSteps = SearchTables.budget(parser.text.length());
    this.pass = exhaustive(parser.text, outlines, farthest);
    pass.failures.outside = farthest;
  }

  /** A pass that takes every way, and names what fails from a position on. */
  static ErrorPass exhaustive(String text, Outlines outlines, int labelsFrom) {
    return new ErrorPass(text, outlines, null, 0, labelsFrom);
  }

  /** For a parser whose search has just failed. */
  static Failures failures(Parser parser, int start) {
    Search failed = parser.searcher().search;
    Listener listener = new Listener(parser, failed.farthest);
    parser.begin(true);
    try {
      if (failed.inexact) {
        listener = new Listener(parser, follow(parser, start, new Watcher()).farthest);
      }
      follow(parser, start, listener);
    } catch (RuntimeException | StackOverflowError e) {
      // The verdict and its place stand, also if a limit leaves the list of what is expected short.
      if (e instanceof RuntimeException bug && !Interruptions.isLimit(bug)) {
        throw bug;
      }
    }
    return listener.failures();
  }

  private static Search follow(Parser parser, int start, Watcher watcher) {
    Search search = parser.searcher().fresh(start);
    search.watch(watcher);
    parser.searcher().run(search);
    return search;
  }

  Failures failures() {
    return pass.failures;
  }

  /**
   * The context is the outermost title among the calls that begin where this one does, as its id
   * plus one.
   */
  @Override
  int enter(Routine callee, int p, int callersStart, int context) {
    boolean titled =
        callee.term.kind == Outline.TITLED
            || (callee.term.kind == Outline.OPERATORS && !callee.term.label.isEmpty());
    int outer = p == callersStart ? context : 0;
    return outer == 0 && titled && p >= unprunedFrom ? callee.term.id + 1 : outer;
  }

  @Override
  boolean see(Outline atom, Search search, int context) {
    int p = search.position;
    if (search.step.opens) {
      brackets.put(key(search.frame, search.step), p);
    }
    if (p >= unprunedFrom || mayFailFarther(atom, search)) {
      Outline title =
          context == 0 || p != search.frames.cells[search.frame + Search.START]
              ? null
              : outlines.terms.get(context - 1);
      pass.hear(atom, search.point(), title, p < unprunedFrom ? -1 : bracket(search), maxSteps);
    }
    return false;
  }

  /** Whether what the search is about to try fails, and gets as far as the error. */
  boolean failsAt(int error, Outline atom, Search search) {
    if (search.position != error && (search.position > error || !mayFailFarther(atom, search))) {
      return false;
    }
    ErrorPass own = exhaustive(parser.text, outlines, error);
    return own.hear(atom, search.point(), null, -1, maxSteps) == PositionSets.NONE
        && own.failures.farthest() >= error;
  }

  /**
   * Only a token and a positive predicate can fail past their start. Skip may stop before a comment
   * that is never closed.
   */
  private boolean mayFailFarther(Outline atom, Search search) {
    Step step = search.step;
    int p = search.position;
    if (step.operation != Step.CALL || atom.kind == Outline.NAMED || isRefused(step.callee, p)) {
      return false;
    }
    int end = step.callee.direct < 0 ? -1 : parser.recognize(step.callee.direct, p);
    return end < 0 || (step.callee.kind == Routine.SKIP && !isRefused(step.callee, end));
  }

  private boolean isRefused(Routine callee, int p) {
    return !parser.searcher().program.begins(callee.entry, parser.text, p);
  }

  private int bracket(Search search) {
    Step step = search.step;
    for (int frame = search.frame; frame > 0; frame = search.frames.cells[frame + Search.PARENT]) {
      if (step.enclosure != null && !step.opens) {
        return brackets.getOrDefault(key(frame, step), -1);
      }
      step = search.program.steps[search.frames.cells[frame + Search.CALL]];
    }
    return -1;
  }

  private static long key(int frame, Step step) {
    return (long) frame << 32 | (step.enclosure == null ? 0 : step.enclosure.id);
  }
}
