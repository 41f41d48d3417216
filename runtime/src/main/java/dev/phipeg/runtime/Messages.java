package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.List;

/** Puts the farthest failures into words. */
final class Messages {
  private static final int MAX_LISTED = 12;

  private Messages() {}

  /** In a lexer grammar, what is found is the piece that ends here; otherwise that is -1. */
  static ParseException of(Source source, Failures failures, int pieceEnd) {
    String text = source.text();
    int offset = failures.farthest();
    Outline token = failures.inside > failures.outside ? failures.token : null;
    List<String> expected = token != null ? failures.expectedInside : failures.expectedOutside;
    String found = pieceEnd < 0 ? found(text, offset, expected) : quoted(text, offset, pieceEnd);
    StringBuilder problem = new StringBuilder(4 * Excerpt.REACH);
    boolean cutOff =
        offset == text.length() || text.charAt(offset) == '\n' || text.charAt(offset) == '\r';
    if (token != null && cutOff && expected.contains(token.closer())) {
      problem.append("the closing ").append(token.closer()).append(" is missing from ");
      began(token, source, failures, problem).append(": found ").append(found);
    } else if (token == null
        && failures.unclosed >= 0
        && failures.unclosed <= offset
        && offset < text.length()) {
      problem.append("a comment or other skipped text that begins at ");
      source.place(failures.unclosed, problem).append(" is never closed");
    } else {
      if (expected.isEmpty()) {
        problem.append(unexpected(found));
      } else {
        list(expected, problem.append("expected ")).append(" but found ").append(found);
      }
      if (token != null) {
        began(token, source, failures, problem.append(", in "));
      } else if (failures.keyword == offset) {
        problem.append(", which is a keyword");
      } else if (failures.bracket >= 0) {
        unclosedBracket(source, failures.bracket, offset, expected, problem);
      }
    }
    return new ParseException(
        source, source.lineAndColumn(offset), offset, pieceEnd, problem.toString(), expected, null);
  }

  private static StringBuilder began(
      Outline token, Source source, Failures failures, StringBuilder out) {
    return source.place(failures.tokenStart, out.append(token.label).append(" that began at "));
  }

  static String unexpected(String found) {
    return "unexpected " + (found.startsWith("a ") ? found.substring(2) : found);
  }

  /** Says so if the text ends inside a bracket, or if its closer is due and never comes. */
  private static void unclosedBracket(
      Source source, int start, int offset, List<String> expected, StringBuilder out) {
    String text = source.text();
    int open = start;
    while (open < offset && Outline.OPENERS.indexOf(text.charAt(open)) < 0) {
      open++;
    }
    if (open == offset) {
      return;
    }
    char opener = text.charAt(open);
    char closer = Outline.CLOSERS.charAt(Outline.OPENERS.indexOf(opener));
    boolean due = offset == text.length();
    for (String item : expected) {
      due |= item.charAt(0) == '\'' && item.indexOf(closer) == 1;
    }
    for (int i = offset, depth = 0; due && i < text.length(); i++) {
      depth += text.charAt(i) == opener ? 1 : text.charAt(i) == closer ? -1 : 0;
      due = depth >= 0;
    }
    if (due) {
      out.append("; the '").append(Excerpt.escaped(text, start, open + 1, Excerpt.REACH));
      source.place(start, out.append("' at ")).append(" is never closed");
    }
  }

  /** A long list keeps what is most often missing: names, and what closes or separates. */
  private static StringBuilder list(List<String> expected, StringBuilder list) {
    List<String> shown = expected.size() > MAX_LISTED ? new ArrayList<>(expected) : expected;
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
    for (int i = 0; i < shown.size(); i++) {
      String item = shown.get(i);
      boolean fits = item.length() <= 2 * Excerpt.REACH;
      list.append(i == 0 ? "" : i + 1 < shown.size() ? ", " : " or ");
      list.append(
          fits ? item : item.substring(0, item.offsetByCodePoints(0, Excerpt.REACH)) + "...");
    }
    return list;
  }

  private static int worth(String item) {
    boolean closes = item.length() == 3 && ";,:)]}".indexOf(item.charAt(1)) >= 0;
    return closes ? 2 : item.startsWith("'") || item.startsWith("[") ? 0 : 1;
  }

  /** A whole word, where one starts. */
  private static String found(String text, int offset, List<String> expected) {
    int end = Excerpt.wordEnd(text, offset);
    if (end > offset
        && end < text.length()
        && expected.contains("'" + text.substring(offset, end) + "'")) {
      // The keyword is there, so it is what comes next that makes it another word.
      end += Character.charCount(text.codePointAt(end));
    }
    return quoted(text, offset, end);
  }

  private static String quoted(String text, int offset, int end) {
    return text.codePointCount(offset, end) < 2
        ? Excerpt.found(text, offset)
        : "'" + Excerpt.escaped(text, offset, end, Excerpt.REACH) + "'";
  }
}
