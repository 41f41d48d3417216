package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.List;

/** Works out the message for a text that a parser has refused. */
final class Diagnosis {
  private static final int MAX_LISTED = 12;

  /** How much longer than a plain pass one may take that follows both ways of its guards. */
  private static final int SLACK = 16;

  private static final int LEAST_STEPS = 2_000_000;

  private Diagnosis() {}

  static ParseException explain(Source source, String[] outline, int start) {
    Failures failures = find(source.text(), Outline.read(outline, start));
    boolean inToken = failures.inside > failures.outside;
    int offset = failures.farthest();
    List<String> expected =
        new ArrayList<>(inToken ? failures.expectedInside : failures.expectedOutside);
    StringBuilder problem = new StringBuilder(expected.isEmpty() ? "unexpected " : "expected ");
    int listed = expected.size() > MAX_LISTED ? MAX_LISTED - 1 : expected.size();
    for (int i = 0; i < listed; i++) {
      String item = expected.get(i);
      problem.append(i == 0 ? "" : i + 1 < expected.size() ? ", " : " or ");
      problem.append(
          item.length() <= 2 * Excerpt.REACH
              ? item
              : item.substring(0, item.offsetByCodePoints(0, Excerpt.REACH)) + "...");
    }
    if (listed < expected.size()) {
      problem.append(" or ").append(expected.size() - listed).append(" others");
    }
    problem
        .append(expected.isEmpty() ? "" : " but found ")
        .append(inToken ? Excerpt.found(source.text(), offset) : found(source.text(), offset));
    if (inToken) {
      problem
          .append(", in ")
          .append(failures.token)
          .append(" that began at ")
          .append(place(source, failures.tokenStart));
    } else if (failures.unclosed >= 0 && failures.unclosed <= offset) {
      problem
          .append("; the text to be skipped from ")
          .append(place(source, failures.unclosed))
          .append(" on is never closed");
    }
    return new ParseException(source, offset, problem.toString(), expected, null);
  }

  /** A first pass finds how far the text gets, so that the next can hurry up to there. */
  private static Failures find(String text, Outline whole) {
    ErrorPass pass = new ErrorPass(text, Integer.MAX_VALUE, Integer.MAX_VALUE);
    pass.run(whole, Long.MAX_VALUE);
    int atLeast = pass.failures.farthest();
    long maxSteps = LEAST_STEPS + SLACK * pass.steps;
    for (int guess = Math.max(atLeast, pass.guardReach); ; guess = pass.failures.farthest()) {
      pass = new ErrorPass(text, guess, guess);
      if (!pass.run(whole, maxSteps)) {
        // Linear time comes first: settle for the failures on the ways that the guards choose.
        pass = new ErrorPass(text, Integer.MAX_VALUE, atLeast);
        pass.run(whole, Long.MAX_VALUE);
        return pass.failures;
      } else if (pass.failures.farthest() >= guess) {
        return pass.failures;
      }
    }
  }

  /** A whole word, where one starts: a keyword may be why no name is found. */
  private static String found(String text, int offset) {
    int end = offset;
    while (end < text.length()
        && end - offset < Excerpt.REACH
        && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return end - offset < 2
        ? Excerpt.found(text, offset)
        : "'" + Excerpt.escaped(text, offset, end, Excerpt.REACH) + "'";
  }

  private static String place(Source source, int offset) {
    return source.line(offset) + ":" + source.column(offset);
  }
}
