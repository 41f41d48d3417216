package dev.phipeg.runtime;

import java.util.Arrays;

/** An immutable set of code points, for generated parsers. */
public final class CharClass {
  static final int END = Character.MAX_CODE_POINT + 1;

  private static final int TABLE_SIZE = 256;

  private final boolean[] table = new boolean[TABLE_SIZE];

  /** Ascending. Each even index starts a range, and the next one is just past its end. */
  private final int[] bounds;

  CharClass(int[] bounds) {
    this.bounds = bounds;
    for (int i = 0; i < bounds.length && bounds[i] < TABLE_SIZE; i += 2) {
      Arrays.fill(table, bounds[i], Math.min(bounds[i + 1], TABLE_SIZE), true);
    }
  }

  /** Reads a class as the processor writes it, with ascending ranges, in pieces to be joined. */
  public static CharClass of(String... pieces) {
    return new OutlineReader(pieces).charClass();
  }

  /** Whether it holds a code point. */
  public boolean contains(int c) {
    if (c < TABLE_SIZE) {
      return table[c];
    }
    int found = Arrays.binarySearch(bounds, c);
    return ((found >= 0 ? found : -found) & 1) == 0;
  }

  /** The end of the run of its characters that starts at a position. */
  public int scan(String text, int start) {
    for (int p = start; p < text.length(); p++) {
      char c = text.charAt(p);
      if (c >= TABLE_SIZE) {
        return scanWide(text, p);
      } else if (!table[c]) {
        return p;
      }
    }
    return text.length();
  }

  private int scanWide(String text, int start) {
    int p = start;
    while (p < text.length() && contains(text.codePointAt(p))) {
      p += Character.charCount(text.codePointAt(p));
    }
    return p;
  }
}
