package dev.phipeg.processor.reference;

import java.util.List;

/** Draws expressions that call nothing but the given fragments. */
record RegularExpressions(Variations grammar) {
  private static final List<String> ATOMS =
      List.of(
          "'a'", "'a'", "'b'", "'b'", "'c'", "'ab'", "[ab]", "[bc]", "[^a]", ".", "'A'i", "' '");

  /** Consumes something, unless a fragment does not. */
  String solid(int depth, List<String> fragments) {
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
