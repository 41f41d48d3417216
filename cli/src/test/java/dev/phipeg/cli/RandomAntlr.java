package dev.phipeg.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random combined grammar over a, b and c, whose tokens overlap. ANTLR may refuse it. */
final class RandomAntlr {
  private final Random random;
  private final int tokens;
  private final int rules;

  RandomAntlr(int seed) {
    random = new Random(seed * 7919L);
    tokens = 2 + random.nextInt(3);
    rules = 1 + random.nextInt(3);
  }

  String text() {
    StringBuilder out = new StringBuilder("grammar G;\n");
    out.append(random.nextInt(6) == 0 ? "options { caseInsensitive = true; }\n" : "");
    for (int i = 0; i < rules; i++) {
      out.append("r" + i + " : " + parserRule(i) + " ;\n");
    }
    for (int i = 0; i < tokens; i++) {
      String body = random.nextInt(4) == 0 ? literal() : atom(i) + " " + lexical(i, 2);
      String end = random.nextInt(8) == 0 ? " (" + literal() + " | EOF)" : "";
      String command =
          i == 0 ? "" : pick("", "", "", "", "", " -> skip", " -> channel(HIDDEN)", " -> type(T0)");
      out.append("T" + i + " : " + body + end + command + " ;\n");
    }
    out.append(random.nextBoolean() ? "REST : . " + pick("", "-> skip ") + ";\n" : "");
    return out.append("fragment F : " + letter() + " " + lexical(tokens, 1) + " ;\n").toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String literal() {
    return pick("'a'", "'b'", "'c'", "'ab'", "'ba'", "'aa'", "'bc'");
  }

  private String letter() {
    return random.nextBoolean() ? literal() : pick("[ab]", "~'a'", "~[bc]", "'a'..'c'", ".");
  }

  /** It calls only later rules, so that none is left-recursive. */
  private String atom(int token) {
    if (token < tokens && random.nextInt(5) == 0) {
      return token + 1 < tokens && random.nextBoolean() ? "T" + (token + 1) : "F";
    }
    return letter();
  }

  private String lexical(int token, int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 7)) {
      case 0 -> token < tokens && random.nextInt(10) == 0 ? "T" + token + "?" : atom(token);
      case 1, 2 -> lexical(token, depth - 1) + " " + lexical(token, depth - 1);
      case 3 -> "(" + lexical(token, depth - 1) + " | " + lexical(token, depth - 1) + ")";
      default ->
          "("
              + atom(token)
              + pick("", "", " | " + atom(token), " " + lexical(token, depth - 1))
              + ")"
              + pick("?", "*", "+", "??", "*?", "+?");
    };
  }

  private String parserRule(int rule) {
    String self = "r" + rule;
    List<String> alternatives = new ArrayList<>(List.of(terminal() + " " + phrase(1)));
    for (int i = random.nextInt(4); i > 0; i--) {
      alternatives.add(
          random.nextInt(alternatives.size() + 1),
          pick(
              phrase(2),
              terminal(),
              self + " " + terminal(),
              terminal() + " " + self,
              self + " " + terminal() + " " + self,
              "<assoc=right> " + self + " " + phrase(1) + " " + self));
    }
    return String.join(" | ", alternatives);
  }

  private String terminal() {
    String token = "T" + random.nextInt(tokens);
    return pick(token, token, token, literal(), literal(), ".", "~" + token);
  }

  private String phrase(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> terminal();
      case 1 ->
          pick(
              terminal() + "?",
              terminal() + " r" + random.nextInt(rules),
              "(" + terminal() + " | EOF)");
      case 2, 3 -> phrase(depth - 1) + " " + phrase(depth - 1);
      case 4 -> "(" + phrase(depth - 1) + " | " + phrase(depth - 1) + ")";
      default -> "(" + terminal() + " " + phrase(depth - 1) + ")" + pick("?", "*", "+", "*?");
    };
  }
}
