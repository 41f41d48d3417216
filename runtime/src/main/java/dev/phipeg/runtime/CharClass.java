package dev.phipeg.runtime;

import java.util.Arrays;

/** An immutable set of code points, for generated parsers. */
public final class CharClass {
  static final CharClass NONE = new CharClass(new int[0]);
  static final int END = Character.MAX_CODE_POINT + 1;

  private static final int TABLE_SIZE = 256;

  private final boolean[] table = new boolean[TABLE_SIZE];

  /** Ascending. Each even index starts a range, and the next one is just past its end. */
  final int[] bounds;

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

  /** Reads a class that may refer to the large classes which a parser spells only once. */
  public static CharClass of(CharClass[] shared, String... pieces) {
    return new OutlineReader(pieces, shared).charClass();
  }

  /** What is in just one of two classes. */
  CharClass toggle(CharClass other) {
    int[] merged = new int[bounds.length + other.bounds.length];
    int size = 0;
    for (int i = 0, j = 0; i + j < merged.length; ) {
      boolean own = j == other.bounds.length || (i < bounds.length && bounds[i] < other.bounds[j]);
      size = OutlineReader.flip(merged, size, own ? bounds[i++] : other.bounds[j++]);
    }
    return new CharClass(Arrays.copyOf(merged, size));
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
