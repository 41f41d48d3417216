package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Works out the message for a text that a parser has refused. */
final class Diagnosis {
  private static final int MAX_LISTED = 12;

  /** How much longer than a plain pass one may take that follows both ways of its guards. */
  private static final int SLACK = 16;

  private static final int LEAST_STEPS = 2_000_000;

  /** Proofs drop ways that are dead ends early. This close to the error, those count too. */
  private static final int MARGIN = 16;

  /** By parser and start rule. Reading one can take far longer than explaining a short text. */
  private static final ClassValue<Map<Integer, Outline>> OUTLINES =
      new ClassValue<>() {
        @Override
        protected Map<Integer, Outline> computeValue(Class<?> parser) {
          return new ConcurrentHashMap<>();
        }
      };

  private Diagnosis() {}

  /** A {@link ParseException}, under a type for which verifying a caller loads no class. */
  static RuntimeException explain(Parser parser, Source source, int start) {
    String text = source.text();
    Outline whole =
        OUTLINES
            .get(parser.getClass())
            .computeIfAbsent(start, key -> Outline.read(parser.outline(), key));
    Failures failures = find(text, whole);
    int offset = failures.farthest();
    Outline token = failures.inside > failures.outside ? failures.token : null;
    List<String> expected =
        new ArrayList<>(token != null ? failures.expectedInside : failures.expectedOutside);
    String problem =
        (expected.isEmpty() ? "unexpected " : "expected " + list(expected) + " but found ")
            + (token != null ? Excerpt.found(text, offset) : found(text, offset, expected));
    if (token != null) {
      String began = token.label + " that began at " + place(source, failures.tokenStart);
      boolean cutOff =
          offset == text.length() || text.charAt(offset) == '\n' || text.charAt(offset) == '\r';
      problem =
          cutOff && expected.contains(token.closer())
              ? "the closing "
                  + token.closer()
                  + " is missing from "
                  + began
                  + ": found "
                  + Excerpt.found(text, offset)
              : problem + ", in " + began;
    } else if (failures.unclosed >= 0 && failures.unclosed <= offset) {
      problem =
          "a comment or other skipped text that begins at "
              + place(source, failures.unclosed)
              + " is never closed";
    }
    return new ParseException(source, offset, problem, expected, null);
  }

  /** A long list keeps what is most often missing: names, and what closes or separates. */
  private static String list(List<String> expected) {
    List<String> shown = new ArrayList<>(expected);
    for (int keep = 1; keep <= 3 && expected.size() > MAX_LISTED + 2; keep++) {
      for (int i = shown.size() - 1; i >= 0 && shown.size() > MAX_LISTED; i--) {
        if (worth(shown.get(i)) < keep) {
          shown.remove(i);
        }
      }
    }
    if (shown.size() < expected.size()) {
      shown.add((expected.size() - shown.size()) + " others");
    }
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < shown.size(); i++) {
      String item = shown.get(i);
      boolean fits = item.length() <= 2 * Excerpt.REACH;
      list.append(i == 0 ? "" : i + 1 < shown.size() ? ", " : " or ");
      list.append(
          fits ? item : item.substring(0, item.offsetByCodePoints(0, Excerpt.REACH)) + "...");
    }
    return list.toString();
  }

  private static int worth(String item) {
    boolean closes = item.length() == 3 && ";,:)]}".indexOf(item.charAt(1)) >= 0;
    return closes ? 2 : item.startsWith("'") || item.startsWith("[") ? 0 : 1;
  }

  /** A first pass finds how far the text gets, so that the next can hurry up to there. */
  private static Failures find(String text, Outline whole) {
    ErrorPass pass = new ErrorPass(text, Integer.MAX_VALUE, Integer.MAX_VALUE);
    pass.run(whole, Long.MAX_VALUE);
    int atLeast = pass.failures.farthest();
    long maxSteps = LEAST_STEPS + SLACK * pass.steps;
    for (int guess = Math.max(atLeast, pass.reach); ; guess = pass.failures.farthest()) {
      pass = new ErrorPass(text, guess - MARGIN, guess);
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
  private static String found(String text, int offset, List<String> expected) {
    int end = offset;
    while (end < text.length()
        && end - offset < Excerpt.REACH
        && (Character.isLetterOrDigit(text.codePointAt(end)) || text.charAt(end) == '_')) {
      end += Character.charCount(text.codePointAt(end));
    }
    if (end < text.length() && expected.contains("'" + text.substring(offset, end) + "'")) {
      // The keyword is there, so it is what comes next that makes it another word.
      end += Character.charCount(text.codePointAt(end));
    }
    return text.codePointCount(offset, end) < 2
        ? Excerpt.found(text, offset)
        : "'" + Excerpt.escaped(text, offset, end, Excerpt.REACH) + "'";
  }

  private static String place(Source source, int offset) {
    return source.line(offset) + ":" + source.column(offset);
  }
}
