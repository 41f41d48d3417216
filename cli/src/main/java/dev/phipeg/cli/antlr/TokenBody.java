package dev.phipeg.cli.antlr;

import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.choice;

import dev.phipeg.cli.model.Pattern;
import java.util.List;
import java.util.function.Function;

/**
 * What a lexer rule matches, in Phipeg's terms and before it has lost any tie.
 *
 * @param ordered whether the pattern has the PEG meaning
 * @param cover regular, in ANTLR's terms; it has all the texts, and no others if {@code exact}
 * @param withoutEnd its matches that need no {@code EOF}
 * @param throughEnd its other matches
 * @param tooDeep the beginnings of the texts that nest deeper than the pattern can
 */
record TokenBody(
    Pattern pattern,
    boolean ordered,
    Pattern cover,
    boolean exact,
    Pattern withoutEnd,
    Pattern throughEnd,
    Pattern tooDeep) {
  /** For a rule that nests, and so must be called by its name. */
  static TokenBody nesting(Pattern pattern, Pattern cover, Pattern withoutEnd, Pattern throughEnd) {
    return new TokenBody(pattern, true, cover, false, withoutEnd, throughEnd, NEVER);
  }

  /** The body of a rule that only calls the one with this body. */
  TokenBody calledBy(Pattern call) {
    return new TokenBody(
        call,
        false,
        cover,
        exact,
        throughEnd.equals(NEVER) ? call : withoutEnd,
        throughEnd,
        tooDeep);
  }

  static TokenBody anyOf(List<TokenBody> bodies) {
    Function<Function<TokenBody, Pattern>, Pattern> any =
        part -> choice(bodies.stream().map(part).toList());
    return new TokenBody(
        any.apply(TokenBody::pattern),
        false,
        any.apply(TokenBody::cover),
        bodies.stream().allMatch(TokenBody::exact),
        any.apply(TokenBody::withoutEnd),
        any.apply(TokenBody::throughEnd),
        any.apply(TokenBody::tooDeep));
  }
}
