package dev.phipeg.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random grammar over a and b, with every kind of recursion and of empty match, in both
 * notations. Its short texts are worked out from the definition of a context-free language.
 */
final class RandomBnf {
  static final int LONGEST = 6;

  /** Its texts are a function of those of the rules. */
  private record Phrase(String abnf, String ebnf, Function<List<Set<String>>, Set<String>> texts) {}

  private final Random random;
  private final int size;
  private final List<Phrase> rules = new ArrayList<>();

  RandomBnf(int seed) {
    random = new Random(seed * 7919L);
    size = 1 + random.nextInt(4);
    for (int i = 0; i < size; i++) {
      rules.add(either(phrase(3), phrase(random.nextInt(3))));
    }
  }

  String abnf() {
    return written(" = ", Phrase::abnf);
  }

  String ebnf() {
    return written(" ::= ", Phrase::ebnf);
  }

  private String written(String sign, Function<Phrase, String> notation) {
    return IntStream.range(0, size)
        .mapToObj(i -> "r" + i + sign + notation.apply(rules.get(i)) + "\n")
        .collect(Collectors.joining());
  }

  /** Those of r0, up to {@link #LONGEST}. */
  Set<String> texts() {
    List<Set<String>> known = Collections.nCopies(size, Set.of());
    while (true) {
      List<Set<String>> before = known;
      known = rules.stream().map(rule -> rule.texts().apply(before)).toList();
      if (known.equals(before)) {
        return known.get(0);
      }
    }
  }

  private Phrase phrase(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 12)) {
      case 0, 1 -> {
        String text = List.of("a", "b", "a", "b", "ab", "").get(random.nextInt(6));
        yield new Phrase("%s\"" + text + "\"", "'" + text + "'", known -> Set.of(text));
      }
      case 2, 3 -> {
        int rule = random.nextInt(size);
        yield new Phrase("R" + rule, "r" + rule, known -> known.get(rule));
      }
      case 4, 5, 6, 7 -> join(phrase(depth - 1), " ", " ", phrase(depth - 1), RandomBnf::then);
      case 8, 9 -> either(phrase(depth - 1), phrase(depth - 1));
      default -> repeated(phrase(depth - 1));
    };
  }

  private Phrase repeated(Phrase body) {
    int min = random.nextInt(5) / 2;
    int more = random.nextInt(3);
    boolean bounded = more > 0;
    String group = "(" + body.ebnf() + ")";
    return new Phrase(
        "(" + min + "*" + (bounded ? min + more : "") + "(" + body.abnf() + "))",
        "("
            + (group + " ").repeat(min)
            + (bounded ? (group + "? ").repeat(more) : group + "*")
            + ")",
        known -> times(body.texts().apply(known), min, min + (bounded ? more : LONGEST)));
  }

  static Set<String> times(Set<String> round, int min, int max) {
    Set<String> texts = Set.of("");
    for (int i = 0; i < Math.min(max, min + LONGEST); i++) {
      texts = i < min ? then(texts, round) : union(texts, then(texts, round));
    }
    return texts;
  }

  private static Phrase either(Phrase one, Phrase other) {
    return join(one, " / ", " | ", other, RandomBnf::union);
  }

  private static Phrase join(
      Phrase one, String abnf, String ebnf, Phrase other, BinaryOperator<Set<String>> joint) {
    return new Phrase(
        "(" + one.abnf() + abnf + other.abnf() + ")",
        "(" + one.ebnf() + ebnf + other.ebnf() + ")",
        known -> joint.apply(one.texts().apply(known), other.texts().apply(known)));
  }

  static Set<String> union(Set<String> one, Set<String> other) {
    return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
  }

  static Set<String> then(Set<String> heads, Set<String> tails) {
    return heads.stream()
        .flatMap(
            head ->
                tails.stream()
                    .filter(tail -> head.length() + tail.length() <= LONGEST)
                    .map(head::concat))
        .collect(Collectors.toSet());
  }
}
