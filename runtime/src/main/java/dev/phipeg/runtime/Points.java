package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets of points, each as one long: a single point stands for itself, as nearly all sets have one.
 * A point has a position in its low half, and the open levels of a chain in its high half.
 */
final class Points {
  static final long NONE = -1;

  private final List<long[]> larger = new ArrayList<>();

  /** How many points have been copied. */
  long work;

  int size(long set) {
    return set >= 0 ? 1 : set == NONE ? 0 : members(set).length;
  }

  long get(long set, int index) {
    return set >= 0 ? set : members(set)[index];
  }

  long union(long a, long b) {
    if (a == NONE || b == NONE || a == b) {
      return a == NONE ? b : a;
    }
    long[] all = new long[size(a) + size(b)];
    int count = 0;
    for (int i = 0, j = 0; i < size(a) || j < size(b); ) {
      long one = i < size(a) ? get(a, i) : Long.MAX_VALUE;
      long two = j < size(b) ? get(b, j) : Long.MAX_VALUE;
      all[count++] = Math.min(one, two);
      i += one <= two ? 1 : 0;
      j += two <= one ? 1 : 0;
    }
    work += count;
    larger.add(Arrays.copyOf(all, count));
    return -1L - larger.size();
  }

  private long[] members(long set) {
    return larger.get((int) (-2 - set));
  }
}
