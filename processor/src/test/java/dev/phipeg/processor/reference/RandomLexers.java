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
                  grammar.chance(12) ? Case.Kind.NESTING : Case.Kind.TOKEN,
                  name,
                  new RegularExpressions(grammar).solid(3, later));
      grammar.addTerminal(token);
    }
    return grammar.with("lexer", "true").with("skip", grammar.pick(SKIPS));
  }
}
