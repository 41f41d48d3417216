package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

/** A node that an attempt has built is used again by what is tried in its place. */
class RetriesTest {
  private static final String LIST =
      """
      @Ordered
      @Grammar(start = "list")
      public interface G {
        int[] BUILT = {0};
        @Rule("(item ';')* item") static String list(List<%1$s> items) { return items.size() + " of " + BUILT[0]; }
        @Rule("word") static %1$s item(Node word) { BUILT[0]++; return %2$s; }
        @Rule("[a-z]+") Node word();
      }
      """;

  private static Object parse(String type, String value) {
    return Batch.of(LIST.formatted(type, value)).parser("G", Memoization.ON_DEMAND).parse("a;b;c");
  }

  @Test
  void aNodeIsBuiltOnce() {
    assertThat(parse("Node", "word")).isEqualTo("3 of 3");
  }

  @Test
  void aValueThatCanBeChangedIsBuiltAnew() {
    assertThat(parse("StringBuilder", "new StringBuilder(word.text())")).isEqualTo("3 of 4");
  }
}
