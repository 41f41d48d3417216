package dev.phipeg.runtime;

import java.util.Arrays;

/** A stack of ints, on which the search keeps records of a fixed width. */
final class Ints {
  int[] cells;
  int size;

  Ints(int capacity) {
    cells = new int[capacity];
  }

  /** Makes room for a record, and gives its index. */
  int push(int width) {
    int index = size;
    if (index + width > cells.length) {
      grow(width);
    }
    size = index + width;
    return index;
  }

  void add(int value) {
    int index = push(1);
    cells[index] = value;
  }

  void addAll(int[] values) {
    int index = push(values.length);
    for (int value : values) {
      cells[index++] = value;
    }
  }

  void add(int a, int b, int c) {
    int index = push(3);
    cells[index] = a;
    cells[index + 1] = b;
    cells[index + 2] = c;
  }

  Ints copy() {
    Ints copy = new Ints(0);
    copy.cells = Arrays.copyOf(cells, size + 64);
    copy.size = size;
    return copy;
  }

  private void grow(int width) {
    cells =
        Arrays.copyOf(cells, (int) Math.min(Integer.MAX_VALUE, size + (size >> 1) + 8L * width));
  }
}
