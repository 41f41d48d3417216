package dev.phipeg.cli.bnf;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;
import dev.phipeg.Token;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.runtime.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * RFC 5234 and RFC 7405. A rule ends where the next name and {@code =} begin, so indentation and
 * line ends do not matter.
 */
@Grammar(start = "file", skip = "[ \\t\\r\\n\\x{C}\\x{A0}] / " + Abnf.COMMENT, maxDepth = 50)
interface Abnf {
  String COMMENT = "';' [^\\r\\n]*";
  String STRING = "'\"' [^\"\\r\\n]* '\"'";
  String PROSE = "'<' [^>]* '>'";

  /** The comments of a file that parses. */
  @Grammar(start = "all", name = "AbnfCommentsParser")
  interface CommentScan {
    @Token("(comment:(" + COMMENT + ") / " + STRING + " / " + PROSE + " / .)*")
    static List<Span> all(List<Span> comment) {
      return comment;
    }
  }

  @Rule("production*")
  List<Production> file();

  @Rule("name:name '=' adds:'/'? alternatives:concatenation %+ '/'")
  static Production production(String name, boolean adds, List<Phrase> alternatives, Span span) {
    return new Production(name, adds, alternatives, span);
  }

  @Rule("concatenation %+ '/'")
  static Phrase alternation(List<Phrase> alternatives, Span span) {
    return Phrase.join(Patterns::choice, alternatives, span);
  }

  @Rule("(repetition | element)+")
  static Phrase concatenation(List<Phrase> items, Span span) {
    return Phrase.join(Patterns::sequence, items, span);
  }

  @Rule("Count element")
  static Phrase repetition(Count count, Phrase body, Span span) {
    int most = count.star() ? count.max().orElse(Pattern.UNBOUNDED) : count.min().orElseThrow();
    int least = count.min().orElse(0);
    if (least > most) {
      throw new IllegalArgumentException("the least count is above the greatest");
    }
    // This is how RFCs write "nothing", with prose to say what.
    return most == 0
        ? Phrase.of(Patterns.EMPTY, span)
        : body.map(pattern -> Patterns.repeat(pattern, least, most), span);
  }

  @Token(value = "&[0-9*] (min:[0-9]+)? (star:'*' (max:[0-9]+)?)?", name = "a count")
  record Count(Optional<Integer> min, boolean star, Optional<Integer> max) {}

  @Rule("call | '(' alternation ')' | option | string | number | prose")
  Phrase element();

  @Rule("name:name !'='")
  static Phrase call(String name, Span span) {
    return Phrase.call(name, span);
  }

  @Rule("'[' alternation ']'")
  static Phrase option(Phrase body, Span span) {
    return body.map(Patterns::optional, span);
  }

  @Token(value = "(exact:('%' [sS]) / '%' [iI])? quoted:(" + STRING + ")", name = "a string")
  static Phrase string(boolean exact, String quoted, Span span) {
    String text = quoted.substring(1, quoted.length() - 1);
    return Phrase.of(
        exact ? Patterns.literal(text) : Patterns.anyCase(text, Abnf::asciiCases), span);
  }

  private static CharSet asciiCases(int c) {
    return c < 0x80 && Character.isLetter(c)
        ? CharSet.of(c).union(CharSet.of(c ^ 0x20))
        : CharSet.of(c);
  }

  @Token(
      value = "'%' base:[bdxBDX] values:digits ('-' last:digits / ('.' values:digits)*)",
      name = "a number")
  static Phrase number(char base, List<String> values, Optional<String> last, Span span) {
    int radix =
        switch (base) {
          case 'b', 'B' -> 2;
          case 'd', 'D' -> 10;
          default -> 16;
        };
    List<Integer> points = values.stream().map(value -> CodePoints.parse(value, radix)).toList();
    if (last.isPresent() || points.size() == 1) {
      int end = last.map(value -> CodePoints.parse(value, radix)).orElse(points.get(0));
      return Phrase.of(Patterns.chars(CodePoints.range(points.get(0), end)), span);
    }
    if (points.stream().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      return Phrase.of(
          Patterns.sequence(
              points.stream().map(point -> Patterns.chars(CharSet.of(point))).toList()),
          span);
    }
    return Phrase.of(
        Patterns.literal(points.stream().map(Character::toString).collect(Collectors.joining())),
        span);
  }

  @Token(value = "[0-9a-fA-F]+", name = "digits")
  void digits();

  /** A call of a rule that cannot exist. */
  @Token(value = PROSE, name = "a prose value")
  static Phrase prose(String text, Span span) {
    return Phrase.call(text, span);
  }

  @Token(value = "[a-zA-Z] [a-zA-Z0-9_\\-]*", name = "a name")
  void name();
}
