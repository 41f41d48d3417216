package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets of points, each as one long: a single point stands for itself, as nearly all sets have one.
 * A point has a position in its low half, and the open levels of a chain in its high half.
 */
final class PositionSets {
  static final long NONE = -1;

  /** A larger set is a prefix of one of these sorted arrays, whose cell 0 has its length in use. */
  private final List<long[]> arrays = new ArrayList<>();

  /** How many points have been stored. */
  long work;

  int size(long set) {
    return set >= 0 ? 1 : (int) ~set;
  }

  long get(long set, int index) {
    return set >= 0 ? set : arrays.get(array(set))[index + 1];
  }

  long union(long a, long b) {
    if (a == NONE || b == NONE || a == b) {
      return a == NONE ? b : a;
    } else if (a < 0 && b > get(a, size(a) - 1) && arrays.get(array(a))[0] == size(a)) {
      return append(a, b);
    }
    long[] all = new long[1 + size(a) + size(b)];
    int count = 0;
    for (int i = 0, j = 0; i < size(a) || j < size(b); ) {
      long one = i < size(a) ? get(a, i) : Long.MAX_VALUE;
      long two = j < size(b) ? get(b, j) : Long.MAX_VALUE;
      all[++count] = Math.min(one, two);
      i += one <= two ? 1 : 0;
      j += two <= one ? 1 : 0;
    }
    all[0] = count;
    work += all.length;
    arrays.add(all);
    return ~((long) (arrays.size() - 1) << 32 | count);
  }

  /** A repetition gathers its ends in order, so they need not be copied each time. */
  private long append(long set, long point) {
    long[] members = arrays.get(array(set));
    if (members.length == size(set) + 1) {
      members = Arrays.copyOf(members, 2 * members.length);
      arrays.set(array(set), members);
    }
    members[(int) ++members[0]] = point;
    work++;
    return set - 1;
  }

  private static int array(long set) {
    return (int) (~set >> 32);
  }
}
