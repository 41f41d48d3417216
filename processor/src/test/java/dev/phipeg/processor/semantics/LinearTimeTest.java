package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Counts the steps of generated parsers, runtime included, on a text and on one ten times as long.
 */
class LinearTimeTest {
  private static final int GRAMMARS = Integer.getInteger("phipeg.grammars", 60);

  private record Trap(String name, Case grammar, int size, IntFunction<String> accepted) {}

  private static final List<Trap> TRAPS =
      List.of(
          new Trap(
              "a shared nested prefix",
              Cases.of("rule E = T | T '+' E", "rule T = '<' E '>' | 'n'"),
              50,
              n -> "<".repeat(n) + "n" + ">".repeat(n)),
          new Trap(
              "its ordered twin",
              Cases.of("ordered E = T '+' E / T", "ordered T = '<' E '>' / 'n'"),
              50,
              n -> "<".repeat(n) + "n" + ">".repeat(n)),
          new Trap(
              "a nested prefix that cannot be factored",
              Cases.of(
                  "ordered E = A / B", "ordered A = '<' E '>' 'a'", "ordered B = '<' E '>' / 'n'"),
              50,
              n -> "<".repeat(n) + "n" + ">".repeat(n)),
          new Trap(
              "lists inside lists",
              Cases.of("rule E = T | T '+' E", "rule T = '<' E '>' | 'n'"),
              40,
              n -> "n+n+<".repeat(n) + "n" + ">+n+n".repeat(n)),
          new Trap(
              "a loop that is given up",
              Cases.of("ordered S = ('a'* 'b' / .)* !'?'"),
              1_000,
              "a"::repeat),
          new Trap(
              "an unbounded guard again and again",
              Cases.of(
                  "rule S = (A ';')*",
                  "rule A = X 'a'* 'b' | Y 'a'* 'c'",
                  "rule X = 'x'",
                  "rule Y = 'x'"),
              500,
              n -> "xaaaaaaaac;".repeat(n)),
          new Trap(
              "an unbounded guard over the same text",
              Cases.of("rule S = 'a'* 'b' | ('a' &('a'* 'c'))* 'c'"),
              1_000,
              n -> "a".repeat(n) + "c"),
          new Trap(
              "a guard that reads to the end in each round",
              Cases.of("rule S = 'a'* T", "rule T = 'a' 'b'* 'c' | 'b'* 'd'"),
              1_000,
              n -> "a".repeat(n) + "b".repeat(n) + "c"),
          new Trap(
              "a decision that waits for the end",
              Cases.of(
                  "rule S = X* 'b' | Y* 'c'",
                  "rule X = 'a'",
                  "rule Y = 'a' (Z | '')",
                  "rule Z = 'a' &('a'* 'd')"),
              1_000,
              n -> "a".repeat(n) + "c"),
          new Trap(
              "a right-recursive list",
              Cases.of("rule L = 'x' ',' L | 'x'"),
              50_000,
              n -> "x,".repeat(n - 1) + "x"),
          new Trap(
              "comments that are never closed",
              Cases.of("option skip '/*' (!'*/' .)* '*/'", "rule S = ('/' | '*' | 'x')*"),
              2_000,
              "/*x"::repeat),
          new Trap(
              "a lexer that has to go back",
              Cases.of("option lexer true", "rule S = ('a' | T)*", "token T = 'a'* 'b'"),
              2_000,
              "a"::repeat),
          new Trap(
              "a lexer with comments that are never closed",
              Cases.of(
                  "option lexer true",
                  "option skip '/*' (!'*/' .)* '*/'",
                  "rule S = ('/' | '*' | 'x')*"),
              2_000,
              "/*x"::repeat),
          new Trap(
              "a lexer with a predicate that reads to the end",
              Cases.of(
                  "option lexer true",
                  "option preferred true",
                  "rule S = ('a' | T)*",
                  "token T = 'a' &('a'* 'b')"),
              2_000,
              "a"::repeat),
          new Trap(
              "a lexer with a nesting token that is never closed",
              Cases.of(
                  "option lexer true", "rule S = ('<' | T)*", "nesting T = '<' (T / 'x')* '>'"),
              80,
              "<"::repeat),
          new Trap(
              "a search by who called",
              Cases.of(
                  "option backtrack true",
                  "rule P = (S ';')*",
                  "rule S = 'x' | 'f' S 'n'? | 'd' S 'n'"),
              500,
              "dfdfxnn;"::repeat),
          new Trap(
              "a search with a shared nested prefix",
              Cases.of(
                  "option backtrack true", "rule E = '<' E '>' 'a' | '<' E '>' | '<' E ']' | 'n'"),
              50,
              n -> "<".repeat(n) + "n" + "]".repeat(n)),
          new Trap(
              "a search whose choices all stay open",
              Cases.of(
                  "option backtrack true",
                  "rule P = S*",
                  "rule S = 'x' | 'x' | 'xx' | 'f' S 'n'? | 'd' S 'n'"),
              2_000,
              "x"::repeat),
          new Trap(
              "a searched right-recursive list",
              Cases.of(
                  "option backtrack true",
                  "rule L = S ',' L | S",
                  "rule S = 'x' | 'f' S 'n'? | 'd' S 'n'"),
              5_000,
              n -> "x,".repeat(n - 1) + "x"),
          new Trap(
              "a search over pieces",
              Cases.of(
                  "option backtrack true",
                  "option lexer true",
                  "option skip ' '",
                  "rule P = S*",
                  "rule S = N | 'for' S 'next'? | 'do' S 'next'",
                  "identifier N = [a-z]+"),
              500,
              "do for abc next "::repeat));

  @TestFactory
  Stream<DynamicTest> knownTrapsTakeLinearTime() {
    Map<String, String> sources = new LinkedHashMap<>();
    TRAPS.forEach(trap -> sources.put(type(trap), trap.grammar().toJava(type(trap))));
    Batch batch = new Batch(sources);
    return TRAPS.stream().map(trap -> dynamicTest(trap.name(), () -> check(batch, trap)));
  }

  private static String type(Trap trap) {
    return "G" + TRAPS.indexOf(trap);
  }

  private static void check(Batch batch, Trap trap) {
    for (Memoization memoization : Memoization.values()) {
      LoadedParser parser = batch.countingParser(type(trap), memoization);
      IntFunction<String> accepted = trap.accepted();
      Growth.assertLinear(trap.name(), parser::parses, accepted, trap.size());
      assertThat(parser.parses(accepted.apply(10 * trap.size()))).isTrue();
      Growth.assertLinear(trap.name(), parser::parses, n -> accepted.apply(n) + "?", trap.size());
      Growth.assertLinear(
          trap.name(), parser::parses, n -> accepted.apply(n).replaceFirst(".$", ""), trap.size());
    }
  }

  /** Texts are pumped: two pieces of a short text are repeated, as nesting and lists both allow. */
  @Test
  void randomGrammarsTakeLinearTime() {
    Map<String, Case> grammars = new LinkedHashMap<>();
    Map<String, String> sources = new LinkedHashMap<>();
    for (long seed = Long.getLong("phipeg.seed", 0); grammars.size() < GRAMMARS; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      if (Analysis.of(drawn.toGrammar()).plan().isPresent()) {
        String type = "G" + grammars.size();
        Typing typing = seed % 2 == 0 ? Typing.NONE : Typing.NODES;
        grammars.put(type, drawn);
        sources.put(type, new Trial(drawn, typing, List.of()).source(type));
      }
    }
    Batch batch = new Batch(sources);
    Random random = new Random(1);
    grammars.forEach(
        (type, drawn) -> {
          LoadedParser parser = batch.countingParser(type, Memoization.ON_DEMAND);
          for (String text : Texts.derived(drawn.toGrammar(), RandomGrammars.ALPHABET, 12, 1)) {
            int[] cuts = random.ints(4, 0, text.length() + 1).sorted().toArray();
            IntFunction<String> texts = n -> pump(text, cuts, n);
            // Explaining an error has a fixed allowance, which a longer text outgrows.
            if (!Growth.isLinear(parser::parses, texts, 300)) {
              Growth.assertLinear(drawn.toString(), parser::parses, texts, 3_000);
            }
          }
        });
  }

  private static String pump(String text, int[] cuts, int times) {
    return text.substring(0, cuts[0])
        + text.substring(cuts[0], cuts[1]).repeat(times)
        + text.substring(cuts[1], cuts[2])
        + text.substring(cuts[2], cuts[3]).repeat(times)
        + text.substring(cuts[3]);
  }
}
