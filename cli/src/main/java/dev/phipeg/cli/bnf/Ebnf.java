package dev.phipeg.cli.bnf;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;
import dev.phipeg.Token;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.runtime.Span;
import java.util.List;
import java.util.Optional;

/** Section 6 of the XML specification. Rule numbers and notes on constraints are passed over. */
@Grammar(
    start = "file",
    skip = "[ \\t\\r\\n\\x{C}\\x{A0}] / " + Ebnf.COMMENT + " / number",
    maxDepth = 50)
interface Ebnf {
  String COMMENT =
      "'//' [^\\r\\n]* / '/*' (!'*/' .)* '*/' / '[' [ \\t]* ('wfc'i / 'vc'i / 'nsc'i) ': ' [^\\]]* ']'";
  String STRING = "'\"' [^\"\\r\\n]* '\"' / \"'\" [^'\\r\\n]* \"'\"";

  /** The comments of a file that parses. */
  @Grammar(start = "all", name = "EbnfCommentsParser")
  interface CommentScan {
    @Token("(comment:(" + COMMENT + ") / " + STRING + " / '[' [^\\]]* ']' / .)*")
    static List<Span> all(List<Span> comment) {
      return comment;
    }
  }

  @Rule("production*")
  List<Production> file();

  /** Only the rule that follows on its line tells it from a class. */
  @Token("'[' [0-9]+ [a-z]* ']' &([ \\t\\x{A0}]* name [ \\t\\r\\n\\x{A0}]* '::=')")
  void number();

  @Rule("name:name '::=' alternatives:sequence %+ '|'")
  static Production production(String name, List<Phrase> alternatives, Span span) {
    return new Production(name, false, alternatives, span);
  }

  @Rule("difference+")
  static Phrase sequence(List<Phrase> items, Span span) {
    return Phrase.join(Patterns::sequence, items, span);
  }

  @Rule("repetition %+ '-'")
  static Phrase difference(List<Phrase> parts, Span span) {
    return Phrase.join(all -> all.stream().reduce(Patterns::difference).orElseThrow(), parts, span);
  }

  @Rule("body:(call | group | string | character | charClass) (suffixes:[?*+])*")
  static Phrase repetition(Phrase body, List<Character> suffixes, Span span) {
    Phrase whole = body;
    for (char suffix : suffixes) {
      whole = whole.map(pattern -> Patterns.suffixed(pattern, suffix, false), span);
    }
    return whole;
  }

  @Rule("name:name !'::='")
  static Phrase call(String name, Span span) {
    return Phrase.call(name, span);
  }

  @Rule("'(' sequence %+ '|' ')'")
  static Phrase group(List<Phrase> alternatives, Span span) {
    return Phrase.join(Patterns::choice, alternatives, span);
  }

  @Token(value = STRING, name = "a string")
  static Phrase string(String quoted, Span span) {
    return Phrase.of(Patterns.literal(quoted.substring(1, quoted.length() - 1)), span);
  }

  @Token(value = "hex", name = "a character")
  static Phrase character(int point, Span span) {
    return Phrase.of(Patterns.chars(CharSet.of(point)), span);
  }

  @Token(value = "'[' negated:'^'? range+ ']'", name = "a class")
  static Phrase charClass(boolean negated, List<CharSet> ranges, Span span) {
    CharSet set = CharSet.unionOf(ranges);
    return Phrase.of(Patterns.chars(negated ? CharSet.ANY.minus(set) : set), span);
  }

  @Token("first:(hex / plain) ('-' last:(hex / plain))?")
  static CharSet range(int first, Optional<Integer> last) {
    return CodePoints.range(first, last.orElse(first));
  }

  @Token("'#x' digits:[0-9a-fA-F]+")
  static int hex(String digits) {
    return CodePoints.parse(digits, 16);
  }

  @Token("[^\\]\\r\\n]")
  static int plain(String text) {
    return text.codePointAt(0);
  }

  /** A hyphen is part of a name if a letter or digit follows it at once. */
  @Token(value = "[\\p{L}_] ('-'? [\\p{L}\\p{Nd}_.])*", name = "a name")
  void name();
}
