package dev.phipeg.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.cli.bnf.BnfReader;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.runtime.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rewrites keep the language, and give a grammar that compiles. */
class RandomBnfTest {
  @Test
  void rewritesKeepTheTexts() {
    for (int seed : Texts.seeds(600).toArray()) {
      RandomBnf grammar = new RandomBnf(seed);
      List<Source> source = List.of(Source.of("g.abnf", grammar.abnf()));
      Set<String> texts = Set.of();
      try {
        texts =
            textsOf(BnfReader.abnf(source, Optional.empty(), new Messages(unused -> {})).rules());
      } catch (ImportException e) {
        assertWithMessage(grammar.abnf()).that(e).hasMessageThat().contains("r0 matches no text");
      }
      assertWithMessage(grammar.abnf()).that(texts).isEqualTo(grammar.texts());
    }
  }

  private static Set<String> textsOf(Rules rules) {
    Map<String, Set<String>> known = new HashMap<>();
    rules
        .callGraph()
        .settle(
            name -> {
              Set<String> texts = textsOf(rules.get(name).language(), known);
              return !texts.equals(known.put(name, texts));
            });
    return known.get("r0");
  }

  private static Set<String> textsOf(Pattern pattern, Map<String, Set<String>> known) {
    Stream<Set<String>> parts = pattern.children().stream().map(part -> textsOf(part, known));
    if (pattern instanceof Pattern.Literal literal) {
      return Set.of(literal.text());
    } else if (pattern instanceof Pattern.Call call) {
      return known.getOrDefault(call.name(), Set.of());
    } else if (pattern instanceof Pattern.Repeat repeat) {
      return RandomBnf.times(textsOf(repeat.body(), known), repeat.min(), repeat.max());
    }
    return pattern instanceof Pattern.Sequence
        ? parts.reduce(Set.of(""), RandomBnf::then)
        : parts.reduce(Set.of(), RandomBnf::union);
  }

  static IntStream seeds() {
    return Texts.seeds(16).filter(seed -> !new RandomBnf(seed).texts().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theParserAcceptsTheTextsOfItsSource(int seed) {
    RandomBnf grammar = new RandomBnf(seed);
    LoadedParser parser = Texts.parser("g.ebnf", grammar.ebnf(), "r0");
    assertWithMessage(grammar.ebnf())
        .that(
            Texts.over("ab", RandomBnf.LONGEST).stream()
                .filter(text -> Texts.accepts(parser, text))
                .toList())
        .containsExactlyElementsIn(grammar.texts());
  }
}
