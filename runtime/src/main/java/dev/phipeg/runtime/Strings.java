package dev.phipeg.runtime;

import org.jspecify.annotations.Nullable;

/** Cuts strings out of a long text, and hands out a short one again when it recurs, as names do. */
final class Strings {
  /** In a shorter text, the table would cost more than it saves. */
  static final int LEAST_TEXT = 8192;

  private static final int MAX_LENGTH = 40;
  private static final int BITS = 10;

  private final @Nullable String[] recent = new String[1 << BITS];

  String cut(String text, int start, int stop) {
    int length = stop - start;
    if (length == 0 || length > MAX_LENGTH) {
      return text.substring(start, stop);
    }
    // A sample is enough, since a wrong guess only costs the comparison.
    int sample =
        ((length * 31 + text.charAt(start)) * 31 + text.charAt(start + (length >> 1))) * 31
            + text.charAt(stop - 1);
    int slot = (sample * 0x9E3779B1) >>> (Integer.SIZE - BITS);
    String known = recent[slot];
    if (known == null || known.length() != length || !text.startsWith(known, start)) {
      known = text.substring(start, stop);
      recent[slot] = known;
    }
    return known;
  }
}
