package dev.phipeg.processor.grammar;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points, which may also hold {@link #END}, the end of the text. */
public final class CharSet implements Comparable<CharSet> {
  /** Stands for the end of the text in sets of what may come next. */
  public static final int END = Character.MAX_CODE_POINT + 1;

  public static final CharSet NONE = new CharSet(new int[0]);
  public static final CharSet ANY = range(0, Character.MAX_CODE_POINT);
  public static final CharSet ANY_OR_END = range(0, END);

  private static final List<CharSet> MOST_READABLE_FIRST =
      List.of(
          range('a', 'z'),
          range('0', '9'),
          range('A', 'Z'),
          range('!', '~'),
          of(' '),
          of('\n'),
          range(0xC0, 0xD7FF),
          range(0xE000, Character.MAX_CODE_POINT));

  /** Ascending. Each even index starts a range, and the next one is just past its end. */
  private final int[] bounds;

  private final int hash;

  private CharSet(int[] bounds) {
    this.bounds = bounds;
    this.hash = Arrays.hashCode(bounds);
  }

  public static CharSet of(int codePoint) {
    return range(codePoint, codePoint);
  }

  /** The code points from {@code first} to {@code last}, both included. */
  public static CharSet range(int first, int last) {
    return new CharSet(first > last ? new int[0] : new int[] {first, last + 1});
  }

  /** The code points that pass a test, which is put to each one that there is. */
  public static CharSet matching(IntPredicate test) {
    IntStream.Builder bounds = IntStream.builder();
    boolean inside = false;
    for (int c = 0; c <= END; c++) {
      if (inside != (c < END && test.test(c))) {
        bounds.add(c);
        inside = !inside;
      }
    }
    return new CharSet(bounds.build().toArray());
  }

  /** Merges by halves, which keeps the union of thousands of sets cheap. */
  public static CharSet unionOf(List<CharSet> sets) {
    if (sets.size() < 2) {
      return sets.isEmpty() ? NONE : sets.get(0);
    }
    int half = sets.size() / 2;
    return unionOf(sets.subList(0, half)).union(unionOf(sets.subList(half, sets.size())));
  }

  public CharSet union(CharSet other) {
    return other.isEmpty() ? this : isEmpty() ? other : combine(other, 0b1110);
  }

  public CharSet intersect(CharSet other) {
    return combine(other, 0b1000);
  }

  public CharSet minus(CharSet other) {
    return combine(other, 0b0100);
  }

  /** Bit {@code 2a + b} of the table says whether membership a here and b there is kept. */
  private CharSet combine(CharSet other, int table) {
    int[] merged = new int[bounds.length + other.bounds.length];
    int size = 0;
    for (int i = 0, j = 0; i < bounds.length || j < other.bounds.length; ) {
      int mine = i < bounds.length ? bounds[i] : Integer.MAX_VALUE;
      int theirs = j < other.bounds.length ? other.bounds[j] : Integer.MAX_VALUE;
      int at = Math.min(mine, theirs);
      i += mine == at ? 1 : 0;
      j += theirs == at ? 1 : 0;
      if (((table >> (2 * (i & 1) + (j & 1))) & 1) != (size & 1)) {
        merged[size++] = at;
      }
    }
    return new CharSet(Arrays.copyOf(merged, size));
  }

  public boolean intersects(CharSet other) {
    for (int i = 0, j = 0; i < bounds.length && j < other.bounds.length; ) {
      if (bounds[i + 1] <= other.bounds[j]) {
        i += 2;
      } else if (other.bounds[j + 1] <= bounds[i]) {
        j += 2;
      } else {
        return true;
      }
    }
    return false;
  }

  public boolean contains(int codePoint) {
    int found = Arrays.binarySearch(bounds, codePoint);
    return ((found >= 0 ? found : -found) & 1) == 0;
  }

  public boolean containsAll(CharSet other) {
    return other.minus(this).isEmpty();
  }

  public boolean isEmpty() {
    return bounds.length == 0;
  }

  public int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  public int rangeCount() {
    return bounds.length / 2;
  }

  public int first(int range) {
    return bounds[2 * range];
  }

  public int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  public IntStream codePoints() {
    return IntStream.range(0, rangeCount()).flatMap(i -> IntStream.rangeClosed(first(i), last(i)));
  }

  /** The member that reads best in an example text. The set must not be empty. */
  public int sample() {
    for (CharSet readable : MOST_READABLE_FIRST) {
      if (intersects(readable)) {
        return intersect(readable).first(0);
      }
    }
    return first(0);
  }

  @Override
  public int compareTo(CharSet other) {
    return Arrays.compare(bounds, other.bounds);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharSet set && hash == set.hash && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return IntStream.range(0, rangeCount())
        .mapToObj(i -> Integer.toHexString(first(i)) + "-" + Integer.toHexString(last(i)))
        .collect(Collectors.joining(" ", "{", "}"));
  }
}
