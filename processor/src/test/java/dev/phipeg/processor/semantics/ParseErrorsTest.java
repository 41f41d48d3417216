package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Messages and values that parsers often get wrong, with and without memo tables. */
@ParameterizedClass
@EnumSource(Memoization.class)
class ParseErrorsTest {
  private static final Batch BATCH =
      Batch.of(
          "@Rule(\"'<' [a-z]+ '>'\") public record Tag() {}",
          """
          @Ordered @Grammar(start = "S") public interface Until {
            @Rule("(!E [a-z])* E") void S();
            @Rule("';'") void E();
          }
          """,
          "@Ordered @Rule(\"&'x' [a-z] / '1'\") public record Ahead() {}",
          "@Rule(\"([a\\\\x{1F600}] '\\\\r'? '\\\\n'?)*\") public record Lines() {}",
          """
          @Grammar(start = "S", skip = "' '") public interface Trimmed {
            @Rule("N ';'") String S();
            @Rule("'x' '!'?") static String N(String text, Span span) {
              return "<" + text + ">" + span.start() + "-" + span.end();
            }
          }
          """,
          "@Rule(\"'\\u0130z'i '!' | 'limit'i\") public record Cased() {}",
          """
          @Ordered @Grammar(start = "S") public interface Sizes {
            @Rule("small 'b' / number") Object S();
            @Token("[0-9]+") Integer small();
            @Token("[0-9]+") java.math.BigInteger number();
          }
          """,
          """
          @Grammar(start = "all", skip = "[ \\\\n]") public interface Quoted {
            @Rule("string % ','") List<String> all();
            @Token(value = "'\\"' [^\\"]* '\\"'", name = "a string") String string();
          }
          """,
          """
          @Grammar(start = "S", skip = "' '") public interface Keyed {
            @Rule("'x' name '...\\\\x{2028}\\\\x{85}...'") void S();
            @Identifier @Token("[a-z] [a-z\\\\-]*") void name();
          }
          """,
          """
          @Grammar(start = "S") public interface Hex {
            @Rule("a:n ',' b:n ',' c:cell %+ ','")
            static String S(Optional<Long> a, List<Double> b, List<Integer> c) {
              return a + " " + b + " " + c;
            }
            @Rule("n?") Optional<Integer> cell();
            @Token("[0-9]+") static int n(String text) { return Integer.parseInt(text, 16); }
          }
          """,
          """
          @Grammar(start = "S") public interface Block {
            @Rule("Head '{' 'x'* '}'") void S();
            @Rule("'class' 'Name'?") void Head();
          }
          """,
          """
          @Grammar(start = "S", maxDepth = 5) public interface Nested {
            @Rule("'(' S? ')'") void S();
          }
          """);

  @Parameter Memoization memoization;

  private LoadedParser parser(String type) {
    return BATCH.parser(type, memoization);
  }

  @Test
  void theErrorIsAtTheFarthestFailure() {
    assertThat(parser("Tag").reject("<abc"))
        .hasMessageThat()
        .isEqualTo(
            """
        1:5: expected '>' or [a-z] but found end of input
            <abc
                ^\
        """);
  }

  @Test
  void whatFirstFailedInAPredicateIsStillExpected() {
    assertThat(parser("Until").reject("ab").expected()).containsExactly("';'", "[a-z]").inOrder();
  }

  @Test
  void aPositivePredicateThatFailsIsExpected() {
    assertThat(parser("Ahead").reject("?").expected()).containsExactly("'1'", "'x'").inOrder();
  }

  @Test
  void everyLineEndCountsOnce() {
    for (String end : List.of("\n", "\r\n", "\r")) {
      assertThat(parser("Lines").reject("a" + end + "a" + end + "?").place()).isEqualTo("3:1");
    }
  }

  @Test
  void anEmojiIsOneColumn() {
    LoadedParser.Rejection rejection = parser("Lines").reject("\uD83D\uDE00?");
    assertThat(rejection.place()).isEqualTo("1:2");
    assertThat(rejection.offset()).isEqualTo(2);
  }

  @Test
  void textsAndSpansLeaveOutWhatIsSkipped() {
    assertThat(parser("Trimmed").parse("x ;")).isEqualTo("<x>0-1");
    assertThat(parser("Trimmed").parse(" x ! ; ")).isEqualTo("<x !>1-4");
  }

  @Test
  void caseIsIgnoredAlikeInEveryLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      LoadedParser parser =
          Batch.of("@Rule(\"'limit'i\") public record Word() {}").parser("Word", memoization);
      assertThat(parser.matches("LIMIT")).isTrue();
      assertThat(parser("Cased").matches("LIMIT")).isTrue();
      assertThat(parser("Cased").matches("\u0130z!")).isTrue();
      assertThat(parser("Cased").matches("\u0130Z!")).isTrue();
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aKeywordThatGoesOnIsShownAsAnotherWord() {
    assertThat(parser("Keyed").reject("x-"))
        .hasMessageThat()
        .contains("expected 'x' but found 'x-'");
  }

  @Test
  void lineSeparatorsInLiteralsStayText() {
    assertThat(parser("Keyed").matches("x a ...\u2028\u0085...")).isTrue();
  }

  @Test
  void aCallsValueIsWidenedOrUnwrappedRatherThanReadAgain() {
    assertThat(parser("Hex").parse("10,11,,12").toString()).isEqualTo("Optional[16] [17.0] [18]");
  }

  @Test
  void aByteOrderMarkIsNamed() {
    String message = parser("Tag").reject("\uFEFF<a>").getMessage();
    assertThat(message).contains("byte-order mark");
    assertThat(message).contains("Source");
  }

  @Test
  void aConversionFailsTheParseOnlyIfItsMatchIsKept() {
    assertThat(parser("Sizes").parse("99999999999").toString()).isEqualTo("99999999999");
    assertThat(parser("Sizes").parse("7b")).isEqualTo(7);
    assertThat(parser("Sizes").reject("99999999999b"))
        .hasCauseThat()
        .isInstanceOf(NumberFormatException.class);
    assertThat(parser("Sizes").matches("99999999999b")).isTrue();
  }

  @Test
  void aLongLineGivesAShortExcerpt() {
    String half = "a".repeat(5_000_000);
    LoadedParser.Rejection rejection = parser("Tag").reject("<" + half + "?" + half);
    assertThat(rejection.place()).isEqualTo("1:5000002");
    assertThat(rejection.getMessage().length()).isLessThan(300);
    assertThat(rejection.getMessage()).contains("aaa?aaa");
  }

  @Test
  void anUnterminatedStringSaysWhereItBegan() {
    assertThat(parser("Quoted").reject("\"a\",\n  \"bc"))
        .hasMessageThat()
        .isEqualTo(
            """
        2:6: the closing '"' is missing from a string that began at 2:3: found end of input
              "bc
                 ^\
        """);
  }

  @Test
  void anOpenBracketIsNamedWithoutTheOptionBeforeIt() {
    assertThat(parser("Block").reject("className{x"))
        .hasMessageThat()
        .contains("; the '{' at 1:10 is never closed");
  }

  @Test
  void theDepthLimitIsNamed() {
    assertThat(parser("Nested").matches("(".repeat(5) + ")".repeat(5))).isTrue();
    String deep = "(".repeat(50) + ")".repeat(50);
    assertThat(parser("Nested").reject(deep)).hasMessageThat().contains("maxDepth = 5");
    assertThrows(LoadedParser.Rejection.class, () -> parser("Nested").matches(deep));
  }

  @Test
  void eightThreadsGetTheResultsOfOne() throws Exception {
    LoadedParser parser = parser("Quoted");
    Callable<List<Object>> work =
        () ->
            IntStream.range(0, 300)
                .mapToObj(i -> ("\"" + i + "\", ").repeat(i * 7) + (i % 3 == 0 ? "" : "\"\""))
                .map(
                    text -> parser.matches(text) ? parser.parse(text) : parser.reject(text).place())
                .toList();
    List<Object> alone = work.call();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Object>> result : threads.invokeAll(Collections.nCopies(8, work))) {
        assertThat(result.get().equals(alone)).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void nothingIsRetainedBetweenParses() {
    LoadedParser parser = parser("Quoted");
    List<WeakReference<Object>> leftovers = use(parser);
    for (int i = 0; i < 10 && leftovers.stream().anyMatch(each -> each.get() != null); i++) {
      System.gc();
    }
    leftovers.forEach(each -> assertThat(each.get()).isNull());
    for (Field field : parser.type().getDeclaredFields()) {
      int modifiers = field.getModifiers();
      assertThat(Modifier.isStatic(modifiers) && !Modifier.isFinal(modifiers)).isFalse();
    }
  }

  private static List<WeakReference<Object>> use(LoadedParser parser) {
    String good = "\"a\",".repeat(5_000) + "\"b\"";
    String bad = good + ",";
    parser.reject(bad);
    Object item = ((List<?>) parser.parse(good)).get(0);
    return List.of(new WeakReference<>(good), new WeakReference<>(bad), new WeakReference<>(item));
  }
}
