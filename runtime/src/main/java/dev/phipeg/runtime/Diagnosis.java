package dev.phipeg.runtime;

import org.jspecify.annotations.Nullable;

/** Finds the farthest failures in a text that a parser has refused. */
final class Diagnosis {

  /** How much longer than a plain pass one may take that follows both ways of its guards. */
  private static final int SLACK = 16;

  private static final int LEAST_STEPS = 2_000_000;

  /** Proofs drop ways that are dead ends early. This close to the error, those count too. */
  private static final int MARGIN = 16;

  private final Parser parser;
  private final Outlines outlines;
  private final int start;

  private Diagnosis(Parser parser, int start) {
    this.parser = parser;
    this.outlines = Outlines.of(parser);
    this.start = start;
  }

  static Failures failures(Parser parser, int start) {
    return new Diagnosis(parser, start).failures();
  }

  private Failures failures() {
    if (outlines.version > 1) {
      // The generated code has told how far it looked, which is nearly always where the error is.
      int guess = Math.min(parser.reach, parser.text.length());
      Failures failures =
          near(
              guess,
              outlines.trims
                  ? null
                  : new Recognizer(parser, guess - MARGIN, outlines.longestLiteral),
              LEAST_STEPS + (long) SLACK * guess);
      if (failures != null) {
        return failures;
      }
    }
    ErrorPass plain = trusting(Integer.MAX_VALUE);
    int atLeast = plain.failures.farthest();
    Failures failures =
        near(Math.max(atLeast, plain.reach), null, LEAST_STEPS + SLACK * plain.steps);
    // Linear time comes first: settle for the failures on the ways that the guards choose.
    return failures != null ? failures : trusting(atLeast).failures;
  }

  /** Hurries up to a guess, and follows every way from there. Gives null if that takes too long. */
  private @Nullable Failures near(int firstGuess, @Nullable Recognizer recognizer, long maxSteps) {
    for (int guess = firstGuess; ; ) {
      ErrorPass pass = new ErrorPass(parser.text, outlines, recognizer, guess - MARGIN, guess);
      if (!pass.run(start, maxSteps)) {
        return null;
      } else if (pass.failures.farthest() >= guess) {
        return pass.failures;
      }
      guess = pass.failures.farthest();
    }
  }

  private ErrorPass trusting(int labelsFrom) {
    ErrorPass pass = new ErrorPass(parser.text, outlines, null, Integer.MAX_VALUE, labelsFrom);
    pass.run(start, Long.MAX_VALUE);
    return pass;
  }
}
