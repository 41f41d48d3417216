package dev.phipeg.runtime;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list that a parser has joined from long lists of its own, which are not copied until it is
 * read. So a list that is handed up through many rules, each of which adds to it, takes linear
 * time.
 */
final class Rope<T> extends AbstractList<T> implements RandomAccess {
  /** A shorter list is copied. */
  static final int LEAST_PART = 32;

  private final List<List<? extends T>> parts = new ArrayList<>();

  /** The last part, if single items may be added to that. */
  private @Nullable Items<T> tail;

  private int size;
  private volatile @Nullable Object @Nullable [] flat;

  private Rope() {}

  /** Adds a finished list to one that is being filled. */
  static <T> Rope<T> join(@Nullable List<T> list, List<? extends T> items) {
    Rope<T> rope = list instanceof Rope<T> same ? same : new Rope<T>().with(Parser.list(list));
    return rope.with(items);
  }

  private Rope<T> with(List<? extends T> part) {
    parts.add(part);
    size += part.size();
    tail = null;
    return this;
  }

  Rope<T> append(T item) {
    if (tail == null) {
      Items<T> part = new Items<>(item);
      with(part);
      tail = part;
    } else {
      tail.append(item);
      size++;
    }
    return this;
  }

  /** The size is one that it has had, so it never falls inside a part that was finished. */
  void cut(int newSize) {
    while (size > newSize) {
      List<? extends T> last = parts.get(parts.size() - 1);
      int kept = Math.max(0, last.size() - (size - newSize));
      size -= last.size() - kept;
      if (kept > 0) {
        Parser.cut(last, kept);
      } else {
        parts.remove(parts.size() - 1);
        tail = null;
      }
    }
  }

  @Override
  public T get(int index) {
    @Nullable Object[] items = flat;
    return Parser.cast((items != null ? items : flatten())[Objects.checkIndex(index, size)]);
  }

  /** From the end, and without recursion. Threads may race here: they get equal arrays. */
  private @Nullable Object[] flatten() {
    @Nullable Object[] items = new Object[size];
    int left = size;
    List<List<?>> pending = new ArrayList<>(parts);
    while (!pending.isEmpty()) {
      List<?> part = pending.remove(pending.size() - 1);
      if (part instanceof Rope<?> rope) {
        pending.addAll(rope.parts);
      } else {
        for (int i = part.size() - 1; i >= 0; i--) {
          items[--left] = part.get(i);
        }
      }
    }
    flat = items;
    return items;
  }

  @Override
  public int size() {
    return size;
  }
}
