package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The farthest failures of one pass over a text. */
final class Failures {
  /** Where a failure happens decides whether it counts. */
  static final int OUTSIDE = 0, UNHEARD = 1, IN_TOKEN = 2, IN_SKIP = 3;

  private static final int LONGEST_OPENING = 16;

  int outside;

  /** Sorted, and without repeats. */
  final List<String> expectedOutside = new ArrayList<>();

  /** The same inside tokens that failed, with the first token that got so far. */
  int inside = -1;

  final List<String> expectedInside = new ArrayList<>();
  @Nullable Outline token;
  int tokenStart;

  /** The token that is being searched now. */
  @Nullable Outline currentToken;

  int currentTokenStart;

  /** The start of the innermost such token, where its name stands for all that it begins with. */
  int tokenFloor = -1;

  /** The farthest failure in the current skip. */
  int inSkip;

  /** Where skip stopped before a piece that runs into the end of the text, or -1. */
  int unclosed = -1;

  /** Whether the current skip has tried to repeat something at the end of the text. */
  boolean skipLoopsAtEnd;

  /** Where the innermost bracket that is open at the farthest failure began, or -1. */
  int bracket = -1;

  /** The farthest place where a keyword stood in the way of a name. */
  int keyword = -1;

  /** The farthest place where a name could have stood. */
  int name = -1;

  /** A piece is only blamed for running into the end if it got past its opening. */
  void noteSkip(int stop, int length) {
    boolean opened = skipLoopsAtEnd || length - stop > LONGEST_OPENING;
    if (inSkip == length && stop < length && opened && unclosed < 0) {
      unclosed = stop;
    }
  }

  int farthest() {
    return Math.max(outside, inside);
  }

  /** Notes a failure that is short of the error, of which only the position can matter. */
  void mark(int where, int position) {
    if (where == OUTSIDE) {
      outside = Math.max(outside, position);
    } else if (where > UNHEARD) {
      add(where, position, "", -1);
    }
  }

  /** An empty label marks the position alone. */
  void add(int where, int position, String label, int openBracket) {
    if (where == OUTSIDE && position >= outside) {
      bracket = position > outside ? openBracket : Math.max(bracket, openBracket);
      note(expectedOutside, position > outside, label);
      outside = position;
    } else if (where == IN_TOKEN && position >= inside && position > tokenFloor) {
      note(expectedInside, position > inside, label);
      if (position > inside) {
        token = currentToken;
        tokenStart = currentTokenStart;
      }
      inside = position;
    } else if (where == IN_SKIP) {
      inSkip = Math.max(inSkip, position);
    }
  }

  private static void note(List<String> expected, boolean farther, String label) {
    if (farther && !expected.isEmpty()) {
      expected.clear();
    }
    int index = label.isEmpty() ? 0 : Collections.binarySearch(expected, label);
    if (index < 0) {
      expected.add(~index, label);
    }
  }
}
