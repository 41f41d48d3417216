package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the last long calls of a parse began, as far as they stopped close to each other. After a
 * failure, they are the calls that are open at the error.
 */
final class LongCalls {
  /** Running a shorter call once more, to explain an error, costs too little to matter. */
  static final int LEAST = 256;

  private static final int CLOSE = 64;
  private static final int MOST = 4096;

  /** Each has its stop in the high half, and its start in the low half. */
  private long[] calls = new long[4];

  private int count;

  void note(int start, int stop) {
    if (count > 0 && stop - (calls[count - 1] >> 32) > CLOSE) {
      count = 0;
    }
    if (count == calls.length) {
      // Of very many, the last are those that reach farthest.
      calls =
          count < MOST
              ? Arrays.copyOf(calls, 2 * count)
              : Arrays.copyOfRange(calls, count / 2, count / 2 + count);
      count = count < MOST ? count : count / 2;
    }
    calls[count++] = (long) stop << 32 | start;
  }

  /** The starts of those that got to a position. */
  List<Integer> reaching(int position) {
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (calls[i] >> 32 >= position) {
        starts.add((int) calls[i]);
      }
    }
    return starts;
  }
}
