package dev.phipeg.runtime;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list that only a parser can fill, so that its users need no copy or wrapper. Most lists are
 * short, so the first two items need no array.
 */
final class Items<T> extends AbstractList<T> implements RandomAccess {
  private static final int IN_FIELDS = 2;
  private static final Object[] NO_MORE = {};

  private T first;
  private @Nullable T second;
  private @Nullable Object[] more = NO_MORE;
  private int size = 1;

  Items(T first) {
    this.first = first;
  }

  Items(T first, T second) {
    this.first = first;
    this.second = second;
    this.size = 2;
  }

  static <T> Items<T> copyOf(List<? extends T> items) {
    Items<T> copy = new Items<>(Parser.cast(null));
    copy.size = 0;
    for (T item : items) {
      copy.append(item);
    }
    return copy;
  }

  void replace(int index, T item) {
    if (index >= IN_FIELDS) {
      more[index - IN_FIELDS] = item;
    } else if (index == 1) {
      second = item;
    } else {
      first = item;
    }
  }

  @Nullable Object last() {
    return size > IN_FIELDS
        ? more[size - IN_FIELDS - 1]
        : size == 2 ? second : size == 1 ? first : null;
  }

  Items<T> append(T item) {
    int index = size++ - IN_FIELDS;
    if (index == -1) {
      second = item;
    } else if (index < 0) {
      first = item;
    } else {
      if (index == more.length) {
        grow();
      }
      more[index] = item;
    }
    return this;
  }

  private void grow() {
    int length = more.length;
    more =
        length == 0
            ? new Object[4]
            : Arrays.copyOf(more, length < 32 ? 2 * length + 4 : length + (length >> 1));
  }

  void cut(int newSize) {
    if (size > IN_FIELDS) {
      Arrays.fill(more, Math.max(newSize - IN_FIELDS, 0), size - IN_FIELDS, null);
    }
    size = newSize;
  }

  @Override
  public T get(int index) {
    return Objects.checkIndex(index, size) == 0
        ? first
        : Parser.cast(index == 1 ? second : more[index - IN_FIELDS]);
  }

  @Override
  public int size() {
    return size;
  }
}
