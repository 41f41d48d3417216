package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of backtracking grammars, and shapes that random grammars are too small for. */
class SearchTest {
  private static final String BY_CALLER = "rule S = 'x' | 'f' S 'n'? | 'd' S 'n'";

  private static Batch compile(String... rules) {
    String[] lines =
        Stream.concat(Stream.of("option backtrack true"), Stream.of(rules)).toArray(String[]::new);
    return new Batch(
        Map.of("G", Cases.of(lines).toJava("G", line -> "Node " + line.name() + "();")));
  }

  private static LoadedParser parser(String... rules) {
    return compile(rules).parser("G", Memoization.ON_DEMAND);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'a' S S | 'a' S | 'a'", "'a' (S S)?", "('a' | 'a' S 'a' | 'a' S S)+"})
  void aTextPastTheBudgetIsRefusedWithTheLimit(String everywhereAmbiguous) {
    LoadedParser parser = parser("rule S = " + everywhereAmbiguous);
    assertThat(parser.reject("a".repeat(20) + "?").offset()).isEqualTo(20);
    String text = "a".repeat(5_000) + "?";
    assertThat(parser.reject(text)).hasMessageThat().contains("the limit is 20,000,000 steps");
    assertThat(assertThrows(LoadedParser.Rejection.class, () -> parser.matches(text)))
        .hasMessageThat()
        .contains("the limit is 20,000,000 steps");
  }

  @Test
  void nestingMeetsMaxDepthAndNotTheStack() {
    LoadedParser parser = parser(BY_CALLER);
    assertThat(parser.parses("d".repeat(900) + "x" + "n".repeat(900))).isTrue();
    String deep = "d".repeat(100_000) + "x" + "n".repeat(100_000);
    assertThat(parser.reject(deep)).hasMessageThat().contains("maxDepth = 1000");
    assertThat(assertThrows(LoadedParser.Rejection.class, () -> parser.matches(deep)))
        .hasMessageThat()
        .contains("maxDepth = 1000");
  }

  @Test
  void aWideChoiceIsReplayedByTheRightAlternative() {
    List<Integer> all = IntStream.range(0, 1_100).boxed().toList();
    List<String> rules = new ArrayList<>();
    rules.add("rule P = (" + all.stream().map(i -> "W" + i).collect(joining(" | ")) + " | S)*");
    all.forEach(i -> rules.add("rule W" + i + " = '" + i + ";'"));
    rules.add(BY_CALLER);
    Object tree =
        parser(rules.toArray(String[]::new))
            .parse(all.stream().map(i -> i + ";").collect(joining()));
    assertThat(
            ((List<?>) LoadedParser.get(tree, "children"))
                .stream().map(child -> LoadedParser.get(child, "rule")).toList())
        .isEqualTo(all.stream().map(i -> "W" + i).toList());
  }

  @Test
  void aProvedGrammarGetsTheSameCodeAsWithoutTheOption() {
    String rule = "rule S = 'i' S ('e' S)? | 'x'";
    Batch proved =
        new Batch(
            Map.of("G", Cases.of("option preferred true", rule).toJava("G", line -> "Node S();")));
    String fingerprint = "@Generated\\(.*";
    assertThat(compile(rule).parserSource("G").replaceAll(fingerprint, ""))
        .isEqualTo(proved.parserSource("G").replaceAll(fingerprint, ""));
  }

  @Test
  void actionsRunOnlyOnTheFinalParse() {
    String source =
        """
        @Grammar(start = "all", backtrack = true)
        public interface G {
          StringBuilder LOG = new StringBuilder();
          @Rule("s") static String all() { return LOG.toString(); }
          @Rule("'x' | loop | 'd' s 'n'") void s();
          @Rule("'f' s closed:'n'?") static void loop(boolean closed) { LOG.append(closed); }
        }
        """;
    assertThat(Batch.of(source).parser("G", Memoization.ON_DEMAND).parse("dfxn"))
        .isEqualTo("false");
  }
}
