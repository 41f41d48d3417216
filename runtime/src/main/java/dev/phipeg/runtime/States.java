package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the search knows at a place beside its position, as one int that is nearly always 0: a
 * value, which is the open levels of a chain or the count of a repetition, and the length of the
 * skipped text that ends there.
 */
final class States {
  private static final int VALUE_BITS = 18;
  private static final int GAP_BITS = 13;

  private final List<Long> large = new ArrayList<>();
  private final Map<Long, Integer> indexes = new HashMap<>();

  int of(int value, int gap) {
    if (value >>> VALUE_BITS == 0 && gap >>> GAP_BITS == 0) {
      return gap << VALUE_BITS | value;
    }
    long both = (long) gap << 32 | value;
    Integer known = indexes.putIfAbsent(both, large.size());
    if (known == null) {
      large.add(both);
    }
    return known == null ? -large.size() : ~known;
  }

  int value(int state) {
    return state >= 0 ? state & ((1 << VALUE_BITS) - 1) : large.get(~state).intValue();
  }

  int gap(int state) {
    return state >= 0 ? state >>> VALUE_BITS : (int) (large.get(~state) >> 32);
  }
}
