package dev.phipeg.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A hash table in one primitive array, from a number and a point to two longs. */
final class Memo {
  /** A repetition or a scan is remembered only once in so many characters. */
  static final int BLOCK = 32;

  private static final int WIDTH = 4;

  private static final long[] EMPTY = {};

  private final Map<Object, Integer> ids = new HashMap<>();
  private long[] table = EMPTY;
  private int count;
  private int farthest = -1;
  private long[] checkpoints = EMPTY;
  private int checkpointCount;

  /** Whether a repetition or a scan that began at {@code start} is due to look itself up. */
  static boolean isCheckpoint(int start, int before, int now) {
    return now - start >= BLOCK && before / BLOCK != now / BLOCK;
  }

  /** A positive number for a key. */
  int id(Object key) {
    Integer known = ids.get(key);
    if (known == null) {
      known = ids.size() + 1;
      ids.put(key, known);
    }
    return known;
  }

  /** The index of an entry, or -1. The low half of a point is a position. */
  int find(long id, long point) {
    if ((int) point > farthest) {
      return -1;
    }
    int index = slot(id, point);
    return table[index] == 0 ? -1 : index;
  }

  long value(int index) {
    return table[index + 2];
  }

  long extra(int index) {
    return table[index + 3];
  }

  void put(long id, long point, long value, long extra) {
    if (++count > table.length / WIDTH / 4 * 3) {
      long[] old = table;
      table = new long[Math.max(2 * old.length, 16 * WIDTH)];
      for (int i = 0; i < old.length; i += WIDTH) {
        if (old[i] != 0) {
          System.arraycopy(old, i, table, slot(old[i], old[i + 1]), WIDTH);
        }
      }
    }
    int index = slot(id, point);
    table[index] = id;
    table[index + 1] = point;
    table[index + 2] = value;
    table[index + 3] = extra;
    farthest = Math.max(farthest, (int) point);
  }

  /** What {@link #settle} takes, to be read before the first {@link #checkpoint}. */
  int mark() {
    return checkpointCount;
  }

  /** Notes a point that leads to a result which is not yet known. */
  void checkpoint(long point) {
    if (checkpointCount == checkpoints.length) {
      checkpoints = Arrays.copyOf(checkpoints, 2 * checkpointCount + 16);
    }
    checkpoints[checkpointCount++] = point;
  }

  /** Gives the checkpoints since a mark their result. */
  void settle(int mark, long id, long value, long extra) {
    while (checkpointCount > mark) {
      put(id, checkpoints[--checkpointCount], value, extra);
    }
  }

  /** Mixes twice: after one multiplication, evenly spaced positions still form long clusters. */
  static int hash(long id, long point) {
    long mixed = (point + id * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private int slot(long id, long point) {
    int mask = table.length - 1;
    int index = (hash(id, point) * WIDTH) & mask;
    while (table[index] != 0 && (table[index] != id || table[index + 1] != point)) {
      index = (index + WIDTH) & mask;
    }
    return index;
  }

  /** Drops the checkpoints since a mark. */
  void forget(int mark) {
    checkpointCount = mark;
  }

  /** Has the same entries, but no keys or checkpoints. */
  Memo copy() {
    Memo copy = new Memo();
    copy.table = table.clone();
    copy.count = count;
    copy.farthest = farthest;
    return copy;
  }
}
