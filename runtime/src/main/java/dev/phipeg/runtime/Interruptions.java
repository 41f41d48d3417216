package dev.phipeg.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What cuts a parse short, and what its caller is then told. The methods give plain runtime
 * exceptions, so that a fresh JVM loads none of these classes for a parse that succeeds.
 */
final class Interruptions {
  /** Unwinds a parse; the parser catches it. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    final boolean tooDeep;

    /** A limit of the search has a problem, in the words that the caller is told. */
    Stop(@Nullable String problem, boolean tooDeep) {
      super(problem, null, false, false);
      this.tooDeep = tooDeep;
    }
  }

  private Interruptions() {}

  static RuntimeException tooDeep() {
    return new Stop(null, true);
  }

  static RuntimeException overBudget() {
    return new Stop(
        "the text needs too much backtracking: the limit is 20,000,000 steps and 500 more for each character",
        false);
  }

  static RuntimeException outOfMemory() {
    return new Stop(
        "the text needs too much backtracking: the limit is this program's heap (-Xmx)", false);
  }

  /** Whether it says that a limit is met, and so does not come from an action. */
  static boolean isLimit(Throwable e) {
    return e instanceof Stop;
  }

  /** Whether a careful run would end in the same way. */
  static boolean isFinal(Throwable e, Parser parser) {
    return e instanceof Stop ? !isOutOfFuel(e) : isNesting(e, parser);
  }

  static RuntimeException outOfFuel() {
    return new Stop(null, false);
  }

  static boolean isOutOfFuel(Throwable e) {
    return e instanceof Stop stop && !stop.tooDeep && stop.getMessage() == null;
  }

  /** Whether the text nests too deeply, which a careful run would not change. */
  static boolean isNesting(Throwable e, Parser parser) {
    return e instanceof Stop stop
        ? stop.tooDeep
        : e instanceof StackOverflowError && !isInAction(e, parser);
  }

  /** Whether most of the frames that the trace shows lie above the parser's own. */
  private static boolean isInAction(Throwable overflow, Parser parser) {
    StackTraceElement[] trace = overflow.getStackTrace();
    for (int i = 0; i < trace.length / 2; i++) {
      String type = trace[i].getClassName();
      if (type.equals(parser.getClass().getName())
          || type.equals(parser.getClass().getNestHost().getName())) {
        return false;
      }
    }
    return trace.length > 0;
  }

  /** The {@link ParseException} for it. A {@code maxDepth} of 0 means that no rule has nested. */
  static RuntimeException explain(Throwable e, Parser parser, Source source, int at, int maxDepth) {
    boolean tooDeep = isNesting(e, parser) && maxDepth > 0;
    String problem = e.getMessage() == null ? e.toString() : e.getMessage();
    if (e instanceof Stop stop && stop.tooDeep) {
      problem = "the text is nested too deeply: the limit is maxDepth = " + maxDepth;
    } else if (e instanceof StackOverflowError) {
      problem =
          !tooDeep
              ? "this thread's stack (-Xss) has overflowed"
              : "the text is nested too deeply for this thread's stack (-Xss), within the limit"
                  + " maxDepth = "
                  + maxDepth;
    }

    return new ParseException(
        source, at, problem, List.of(), tooDeep || e instanceof Stop ? null : e);
  }
}
