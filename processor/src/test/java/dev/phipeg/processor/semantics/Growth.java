package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Compares the {@link Steps} on a text with those on one ten times as long. */
final class Growth {
  /** Quadratic time would give 100. */
  private static final int MAX_GROWTH = 14;

  /** A longer text may need tables where a shorter one did not, which adds a constant factor. */
  private static final long FEW_PER_CHARACTER = 100;

  private static final long MAX_STEPS = 200_000_000;

  private Growth() {}

  static void assertLinear(
      String what, Consumer<String> work, IntFunction<String> texts, int size) {
    assertWithMessage("linear steps of %s on %s", what, texts.apply(3))
        .that(isLinear(work, texts, size))
        .isTrue();
  }

  static boolean isLinear(Consumer<String> work, IntFunction<String> texts, int size) {
    String small = texts.apply(size);
    String large = texts.apply(10 * size);
    long before = Steps.of(MAX_STEPS, () -> work.accept(small));
    long limit = Math.max(MAX_GROWTH * before, FEW_PER_CHARACTER * large.length());
    return before <= MAX_STEPS && Steps.of(limit, () -> work.accept(large)) <= limit;
  }
}
