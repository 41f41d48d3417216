package dev.phipeg.runtime;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A list that only a parser can fill, so that its users need no copy or wrapper. */
final class Items<T> extends AbstractList<T> implements RandomAccess {
  private @Nullable Object[] items = new Object[2];
  private int size = 1;

  Items(T first) {
    items[0] = first;
  }

  Items<T> append(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size < 32 ? 4 * size : size + (size >> 1));
    }
    items[size++] = item;
    return this;
  }

  void cut(int newSize) {
    while (size > newSize) {
      items[--size] = null;
    }
  }

  @Override
  public T get(int index) {
    return Parser.cast(items[Objects.checkIndex(index, size)]);
  }

  @Override
  public int size() {
    return size;
  }
}
