package dev.phipeg.processor.reference;

import java.util.List;
import java.util.stream.IntStream;

/** Makes a lexer grammar of a drawn one, with tokens that overlap each other, literals and skip. */
final class RandomLexers {
  private static final List<String> SKIPS =
      List.of(
          "' '",
          "' '",
          "' '",
          "' '+",
          "",
          "' ' | 'cc'",
          "' ' | 'c'",
          "' ' 'c'?",
          "' '*",
          "' ' | 'c' [ab]* 'c'",
          "' ' | 'c' (!'ba' .)* 'ba'",
          "' ' / ' a'",
          "' ' !'b'",
          "' ' | T1");
  private static final List<String> ATOMS =
      List.of(
          "'a'", "'a'", "'b'", "'b'", "'c'", "'ab'", "[ab]", "[bc]", "[^a]", ".", "'A'i", "' '");

  /** Each {@code @} is the token itself. */
  private static final List<String> NESTING =
      List.of("'a' @? 'b'", "'c' (@ / 'a')* 'b'", "'ab' (@ / !'ba' .)* 'ba'", "'a' @ 'a' / 'b'");

  private final Variations grammar;

  private RandomLexers(Variations grammar) {
    this.grammar = grammar;
  }

  static Variations cut(Variations grammar) {
    return new RandomLexers(grammar).addTokens();
  }

  private Variations addTokens() {
    String start = grammar.get().rules().get(0).name();
    grammar.mapLines(
        line ->
            line.kind() == Case.Kind.TOKEN
                    && (line.expr().contains("R") || line.name().equals(start))
                ? new Case.Line(Case.Kind.RULE, line.name(), line.expr())
                : line);
    int count = grammar.pick(List.of(1, 1, 2, 2, 3));
    for (int i = 1; i <= count; i++) {
      String name = "T" + i;
      List<String> later = IntStream.rangeClosed(i + 1, count).mapToObj(n -> "T" + n).toList();
      Case.Line token =
          grammar.chance(10)
              ? new Case.Line(Case.Kind.NESTING, name, grammar.pick(NESTING).replace("@", name))
              : new Case.Line(
                  grammar.chance(12) ? Case.Kind.NESTING : Case.Kind.TOKEN, name, solid(3, later));
      grammar.addTerminal(token);
    }
    return grammar.with("lexer", "true").with("skip", grammar.pick(SKIPS));
  }

  /** Consumes something, unless a fragment does not. */
  private String solid(int depth, List<String> fragments) {
    return switch (depth == 0 ? 0 : grammar.random.nextInt(7)) {
      case 0 -> grammar.pick(!fragments.isEmpty() && grammar.chance(30) ? fragments : ATOMS);
      case 1 -> "(" + solid(depth - 1, fragments) + ")" + grammar.pick(List.of("+", "+", "{1,2}"));
      case 2 ->
          "("
              + solid(depth - 1, fragments)
              + grammar.pick(List.of(" | ", " / "))
              + solid(depth - 1, fragments)
              + ")";
      case 3 -> solid(depth - 1, fragments) + " " + solid(depth - 1, fragments);
      case 4 -> optional(depth, fragments) + " " + solid(depth - 1, fragments);
      default -> solid(depth - 1, fragments) + " " + optional(depth, fragments);
    };
  }

  private String optional(int depth, List<String> fragments) {
    return grammar
        .pick(List.of("(@)?", "(@)?", "(@)*", "(@)*", "(@){0,2}", "!(@)", "&(@)", "!."))
        .replace("@", solid(depth - 1, fragments));
  }
}
