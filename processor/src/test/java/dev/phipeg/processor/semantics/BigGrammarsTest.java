package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Large grammars compile, work, and have only methods that HotSpot compiles. */
class BigGrammarsTest {
  private static final int HOTSPOT_LIMIT = 8_000;

  private static List<String> words(int count) {
    Random random = new Random(1);
    Set<String> words = new LinkedHashSet<>();
    while (words.size() < count) {
      int[] letters = random.ints(2 + random.nextInt(7), 'a', 'z' + 1).toArray();
      words.add(new String(letters, 0, letters.length));
    }
    return List.copyOf(words);
  }

  @Test
  void aChoiceOfFiveThousandLiterals() {
    List<String> words = words(5_000);
    String choice = words.stream().map(word -> "'" + word + "'").collect(joining(" | "));
    LoadedParser parser = compile(Cases.of("rule S = W % ','", "rule W = " + choice).toJava("G"));
    assertThat(parser.parses(String.join(",", words))).isTrue();
    Set<String> known = Set.copyOf(words);
    for (String word : words) {
      assertThat(parser.matches(word + "q")).isEqualTo(known.contains(word + "q"));
    }
    assertThat(parser.reject("?").getMessage().length()).isLessThan(300);
  }

  @Test
  void aThousandKeywordsBesideAnIdentifier() {
    List<String> words = words(1_000);
    String choice = words.stream().map(word -> "'" + word + "'").collect(joining(" | "));
    LoadedParser parser =
        compile(
            Cases.of(
                    "option skip ' '",
                    "rule S = (K | K '.' N | N '!')*",
                    "rule K = " + choice,
                    "identifier N = [a-z] [a-z0-9]*")
                .toJava("G"));
    for (String word : words) {
      assertThat(parser.matches(word + " " + word + "1! " + word + "." + word + "2")).isTrue();
      assertThat(parser.matches(word + "!")).isFalse();
    }
  }

  @Test
  void twoThousandRulesSideBySide() {
    List<String> words = words(2_000);
    List<String> lines = new ArrayList<>(List.of("option skip ' '"));
    lines.add(
        "rule S = ("
            + IntStream.range(0, words.size()).mapToObj(i -> "R" + i).collect(joining(" | "))
            + ")*");
    for (int i = 0; i < words.size(); i++) {
      lines.add("rule R" + i + " = '" + words.get(i) + "' '=' (N | '{' S '}')");
    }
    lines.add("token N = [0-9]+");
    Case grammar = Cases.of(lines.toArray(String[]::new));
    LoadedParser parser = compile(grammar.toJava("G", line -> "Node " + line.name() + "();"));
    Object tree = parser.parse(String.join(" = 1 ", words) + " = { " + words.get(7) + " = 2 }");
    assertThat((List<?>) LoadedParser.get(tree, "children")).hasSize(words.size());
  }

  @Test
  void twoThousandRulesInAChain() {
    String[] lines =
        IntStream.range(0, 2_000)
            .mapToObj(
                i -> "rule R" + i + " = 'x" + i + ";' | '-' " + (i < 1_999 ? "R" + (i + 1) : "'!'"))
            .toArray(String[]::new);
    LoadedParser parser = compile(Cases.of(lines).toJava("G"));
    assertThat(parser.parses("-".repeat(2_000) + "!")).isTrue();
    assertThat(parser.parses("-".repeat(1_500) + "x1500;")).isTrue();
    assertThat(parser.reject("-".repeat(1_500) + "x1501;").offset()).isEqualTo(1_500);
  }

  @Test
  void aLiteralOfTwentyFiveThousandCjkCharacters() {
    int[] characters = new Random(1).ints(25_000, 0x4E00, 0x9FFF).toArray();
    String text = new String(characters, 0, characters.length);
    // One constant of a class file holds 65,535 bytes, so javac takes such a value only in parts.
    String head = text.substring(0, 12_500);
    String tail = text.substring(12_500);
    LoadedParser parser =
        compile(
            Cases.of("rule S = A B", "rule A = '" + head + "'", "rule B = '" + tail + "'")
                .toJava("G"));
    assertThat(parser.parses(text)).isTrue();
    assertThat(parser.parses(text.substring(0, 24_999) + "x")).isFalse();
  }

  @Test
  void aLongSequenceOfLabels() {
    String fields =
        IntStream.range(0, 200)
            .mapToObj(i -> "f" + i + ":[0-9]+ (',' | ';' ' '*)")
            .collect(joining(" "));
    String components = IntStream.range(0, 200).mapToObj(i -> "int f" + i).collect(joining(", "));
    LoadedParser parser =
        compile("@Rule(\"" + fields + "\") public record G(" + components + ") {}");
    Object value = parser.parse(IntStream.range(0, 200).mapToObj(i -> i + ",").collect(joining()));
    assertThat(LoadedParser.get(value, "f199")).isEqualTo(199);
  }

  @Test
  void moreAccessorsThanAConstructorTakesAreRefused() {
    String fields = IntStream.range(0, 128).mapToObj(i -> "f" + i + ":[0-9]").collect(joining(" "));
    String accessors =
        IntStream.range(0, 128).mapToObj(i -> "long f" + i + "();").collect(joining());
    List<String> complaints =
        Batch.of("@Rule(\"" + fields + "\") public interface G {" + accessors + "}").complaints();
    assertThat(complaints).hasSize(1);
    assertThat(complaints.get(0)).contains("more accessors than a constructor can take");
  }

  private static LoadedParser compile(String source) {
    Batch batch = new Batch(Map.of("G", source));
    assertThat(batch.messages("G")).isEmpty();
    batch
        .classes()
        .forEach((name, bytes) -> assertThat(MethodSizes.above(HOTSPOT_LIMIT, bytes)).isEmpty());
    return batch.parser("G", Memoization.ON_DEMAND);
  }
}
