package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;

import dev.phipeg.processor.reference.Variations;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Adds each feature to random grammars, alone and with others. See {@link Campaign}. */
class RandomFeaturesTest {
  @Test
  void operators() {
    run("operators", 40, 20, drawn -> drawn.operators().maybe(40, Variations::preferred));
  }

  @Test
  void preferredAndMixedRules() {
    run("preferred", 100, 40, drawn -> drawn.preferred().maybe(10, Variations::operators));
  }

  @Test
  void rulesWithSeveralCallers() {
    Campaign campaign =
        Campaign.run(
            "callers",
            30,
            seed -> Variations.ofCallers(seed).maybe(40, Variations::preferred).get(),
            Aspect.PARSE);
    assertThat(campaign.percent(Campaign.COMPILES)).isAtLeast(40);
  }

  @Test
  void preferredWordsWithBlanks() {
    Campaign campaign =
        Campaign.run(
            "words with blanks",
            60,
            seed ->
                Variations.ofWords(seed)
                    .with("preferred", "true")
                    .maybe(50, each -> each.with("backtrack", "true"))
                    .get(),
            Aspect.PARSE);
    assertThat(campaign.percent(Campaign.COMPILES)).isAtLeast(50);
  }

  @Test
  void keywordsSkipsAndExclusions() {
    run("words", 80, 30, drawn -> words(drawn).maybe(40, Variations::preferred));
  }

  @Test
  void namedRules() {
    run("named", 30, 20, drawn -> drawn.maybe(40, Variations::operators).titles());
  }

  @Test
  void lexers() {
    run(
        "lexer",
        100,
        40,
        drawn ->
            cut(drawn)
                .maybe(10, each -> each.with("lookahead", "2"))
                .maybe(10, Variations::astral));
  }

  @Test
  void backtracking() {
    run(
        "backtracking",
        100,
        80,
        drawn ->
            anything(drawn)
                .with("backtrack", "true")
                .maybe(15, Variations::unorderedSkip)
                .maybe(10, Variations::astral));
  }

  @Test
  void completion() {
    run(
        "completion",
        40,
        40,
        drawn -> anything(drawn).titles().maybe(50, each -> each.with("backtrack", "true")),
        Aspect.COMPLETE);
  }

  @Test
  void recovery() {
    run(
        "recovery",
        50,
        40,
        drawn -> anything(drawn).recoveries().maybe(50, each -> each.with("backtrack", "true")),
        Aspect.RECOVER);
  }

  private static Variations words(Variations drawn) {
    return drawn
        .maybe(50, Variations::keywords)
        .maybe(45, Variations::skips)
        .maybe(40, Variations::exclusions);
  }

  private static Variations cut(Variations drawn) {
    return drawn
        .lexer()
        .maybe(35, Variations::keywords)
        .maybe(15, Variations::exclusions)
        .maybe(20, Variations::operators)
        .maybe(50, Variations::preferred);
  }

  private static Variations anything(Variations drawn) {
    return drawn.either(
        40,
        RandomFeaturesTest::cut,
        each ->
            each.maybe(30, RandomFeaturesTest::words)
                .maybe(20, Variations::operators)
                .maybe(30, Variations::preferred));
  }

  private static void run(String name, int count, int percent, UnaryOperator<Variations> vary) {
    run(name, count, percent, vary, Aspect.PARSE);
  }

  /** At least the given percentage must compile, so that there is something to compare. */
  private static void run(
      String name, int count, int percent, UnaryOperator<Variations> vary, Aspect aspect) {
    Campaign campaign =
        Campaign.run(name, count, seed -> vary.apply(Variations.of(seed)).get(), aspect);
    assertThat(campaign.percent(Campaign.COMPILES)).isAtLeast(percent);
  }
}
