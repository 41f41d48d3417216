package dev.phipeg.runtime;

/**
 * The points from which a search has failed, as a set of longs that are not 0. The low half is a
 * position.
 */
final class Visits {
  private long[] table = new long[16];
  private int count;
  private int farthest = -1;

  boolean contains(long point) {
    return (int) point <= farthest && table[slot(point)] != 0;
  }

  void add(long point) {
    if (++count > table.length / 4 * 3) {
      long[] old = table;
      table = new long[2 * old.length];
      for (long each : old) {
        if (each != 0) {
          table[slot(each)] = each;
        }
      }
    }
    table[slot(point)] = point;
    farthest = Math.max(farthest, (int) point);
  }

  Visits copy() {
    Visits copy = new Visits();
    copy.table = table.clone();
    copy.count = count;
    copy.farthest = farthest;
    return copy;
  }

  private int slot(long point) {
    int mask = table.length - 1;
    int index = Memo.hash(0, point) & mask;
    while (table[index] != 0 && table[index] != point) {
      index = (index + 1) & mask;
    }
    return index;
  }
}
