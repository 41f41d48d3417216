package dev.phipeg.processor.proof;

import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Draws grammars over abc that are dense in ambiguity: nesting, options, brackets and operators.
 */
final class TangledGrammars {
  private static final List<String> TERMINALS = List.of("'a'", "'a'", "'b'", "'c'", "'c'", "[ac]");
  private static final List<String> FIXITIES = List.of("left", "none", "none", "prefix", "postfix");

  private final SplittableRandom random;
  private final int size;
  private final boolean plain;

  private TangledGrammars(long seed) {
    random = new SplittableRandom(seed);
    size = 1 + random.nextInt(4);
    plain = random.nextBoolean();
  }

  static Case draw(long seed) {
    return new TangledGrammars(seed).grammar();
  }

  private Case grammar() {
    List<String> lines = new ArrayList<>();
    for (int rule = 0; rule < size; rule++) {
      List<String> alternatives =
          new ArrayList<>(
              List.of(
                  rule + 1 < size
                      ? "R" + (rule + 1) + " " + pick(List.of("", "", item(0, false)))
                      : pick(TERMINALS)));
      for (int more = random.nextInt(3); more > 0; more--) {
        alternatives.add(random.nextInt(alternatives.size() + 1), sequence(rule));
      }
      String kind =
          plain
              ? "preferred"
              : pick(List.of("preferred", "preferred", "preferred", "rule", "ordered", "token"));
      lines.add(
          kind
              + " R"
              + rule
              + " = "
              + String.join(random.nextBoolean() ? " | " : " / ", alternatives));
      for (int level = 1; level <= 2 && !kind.equals("token") && random.nextInt(8) == 0; level++) {
        lines.add(
            "%s op%d%d of R%d at %d = %s"
                .formatted(pick(FIXITIES), rule, level, rule, level, pick(TERMINALS)));
      }
    }
    if (!plain && random.nextInt(4) == 0) {
      lines.add("option skip ' '");
    }
    return Cases.of(lines.toArray(String[]::new));
  }

  private String sequence(int rule) {
    StringJoiner items = new StringJoiner(" ").add(item(rule + 1, true));
    for (int more = random.nextInt(3); more > 0; more--) {
      items.add(item(0, false));
    }
    return items.toString();
  }

  private String item(int lowest, boolean consumes) {
    String call = lowest < size ? "R" + random.nextInt(lowest, size) : pick(TERMINALS);
    String any = "R" + random.nextInt(size);
    String terminal = pick(TERMINALS);
    List<String> options =
        new ArrayList<>(
            List.of(
                terminal,
                terminal,
                terminal,
                call,
                call,
                terminal + "+",
                "'a' " + any + " 'b'",
                "'abc'",
                "('a' | 'ac' | " + terminal + ") " + any + " 'b'"));
    if (!consumes) {
      options.addAll(
          List.of(
              terminal + "?",
              terminal + "*",
              "(" + terminal + " " + any + ")?",
              "(" + terminal + " " + any + ")*",
              any + "?"));
    }
    if (!plain) {
      options.add(
          pick(
              List.of(
                  "!" + terminal + " " + call,
                  "&" + call + " " + terminal,
                  "(" + call + " - " + pick(List.of("'a'", "'ac'", "'c'+", "('a' .*)")) + ")",
                  "([ac]+ - 'ca')",
                  terminal + "{1,2}")));
    }
    return pick(options);
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
