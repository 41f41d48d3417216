package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A recovery skips what its rule skips at that call. */
class RecoverySkipTest {
  private static final String LINES =
      """
      @Grammar(start = "lines", skip = "' '")
      public interface G {
        @Rule("(item '\\\\n')*") List<String> lines();
        @Rule("number | group") String item();
        @Skip("[ \\\\n]") @Rule("'(' item % ',' ')'") static String group(List<String> items) { return items.toString(); }
        @Token("[0-9]+") String number();
        @Recover(of = "item", value = "'?'") static String broken() { return "lost"; }
      }
      """;

  @Test
  void aLineEndIsBlankOnlyInBrackets() {
    Object result =
        Batch.of(LINES).parser("G", Memoization.ON_DEMAND).call("recover", "? \n(1, ?\n, 2)\n3\n");
    assertThat(LoadedParser.get(result, "value").toString())
        .isEqualTo("Optional[[lost, [1, lost, 2], 3]]");
    assertThat((List<?>) LoadedParser.get(result, "errors")).hasSize(2);
  }
}
