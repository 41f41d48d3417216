package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import java.util.List;
import java.util.Optional;

/** Explains what people write out of habit from regular expressions and other grammar tools. */
public final class SyntaxHints {
  private static final List<String> DEFINITION_SIGNS = List.of("<-", "::=", "\u2190");

  private SyntaxHints() {}

  /** The fault of a character that can neither go on with an expression nor end it. */
  static SyntaxException unexpected(Cursor cursor) {
    int start = cursor.at();
    for (String sign : DEFINITION_SIGNS) {
      if (cursor.take(sign)) {
        return cursor.error(
            cursor.since(start),
            "unexpected " + Printer.quote(sign),
            "Write only the right-hand side: a rule has the name of the member that it annotates.");
      }
    }
    if (cursor.take("->")) {
      return cursor.error(
          cursor.since(start),
          "unexpected '->'",
          "There are no lexer commands. What is to be skipped goes into @Grammar(skip = ...).");
    }
    int c = cursor.next();
    String quoted = Printer.quote(Character.toString(c));
    String remedy = remedy(c, cursor.peek(), quoted);
    return cursor.error(cursor.since(start), "unexpected " + quoted, remedy);
  }

  private static String remedy(int c, int next, String quoted) {
    String toMatch = "To match this character, write " + quoted + ".";
    return switch (c) {
      case ')' -> "No parenthesis is open. " + toMatch;
      case ']' -> "No class is open; inside one, write \\]. " + toMatch;
      case '?', '*', '+', '{', '%' -> "It must follow the expression that it repeats. " + toMatch;
      case ':' -> "A label is a plain name before an item, as in key:name. " + toMatch;
      case '=' -> "A label is written name:e, and a rule needs no left-hand side. " + toMatch;
      case '^' -> "A grammar matches the whole text, and needs no anchors. " + toMatch;
      case '~' ->
          "['\"(".indexOf(next) >= 0 || Cursor.isNameStart(next)
              ? "For a character outside a set, write [^a-z] or (. - x). " + toMatch
              : "The items of a sequence need nothing between them. " + toMatch;
      case ';' -> "A rule needs no sign at its end. " + toMatch;
      case '<' -> "A token is called by its bare name, like any rule. " + toMatch;
      case ',' -> "The items of a sequence need nothing between them. " + toMatch;
      case '@' -> "A level stands right after the name of a rule, as in expr@3. " + toMatch;
      case '-' -> "A difference is written a - b, and a range [a-z]. " + toMatch;
      case '\u2018', '\u2019', '\u201C', '\u201D', '`' -> "Put a literal in straight quotes.";
      case '\\' -> "An escape stands inside a literal or a class, as in '\\n' or [\\t].";
      default -> toMatch;
    };
  }

  /** What to write for an unknown escape. */
  static String forEscape(int c) {

    int control = "abvfe".indexOf(c);
    if (control >= 0) {
      return "Write " + Printer.quote("\007\b\013\f\033".substring(control, control + 1)) + ".";
    }
    return c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c)
        ? "Write " + (char) c + " without the backslash, or \\\\ for a backslash."
        : "The escapes are \\n \\r \\t \\\\ \\' \\\" \\[ \\] \\- \\^ \\101 \\u00e9 and \\x{1F600}.";
  }

  /** Two joints with nothing between them are far likelier a slip than an empty alternative. */
  static void refuseForeignJoint(Cursor cursor) throws SyntaxException {
    int start = cursor.at();
    if (cursor.take("//") || cursor.take("/*")) {
      throw cursor.error(
          cursor.since(start),
          "unexpected " + Printer.quote(cursor.since(start).text()),
          "A comment starts with #, and an empty alternative is written ''.");
    }
    if (cursor.take("||")) {
      throw cursor.error(
          cursor.since(start),
          "unexpected '||'",
          "A choice takes one bar, and an empty alternative is written ''.");
    }
  }

  /** Between two characters and without blanks, a dash is meant as a range, not as a difference. */
  static void refuseDashedRange(Cursor cursor, Expr.Except except) throws SyntaxException {
    if (except.body().place().end() + 1 == except.excluded().place().start()) {
      Optional<CharSet> range = range(except.body(), except.excluded());
      if (range.isPresent()) {
        throw cursor.error(
            except.place(),
            "a dash between characters subtracts",
            "A range is written " + Printer.set(range.get()) + ".");
      }
    }
  }

  /** The characters from one to another, if the expressions are literals of one each, in order. */
  public static Optional<CharSet> range(Expr from, Expr to) {
    int first = onlyCharacter(from);
    int last = onlyCharacter(to);
    return first >= 0 && first < last ? Optional.of(CharSet.range(first, last)) : Optional.empty();
  }

  private static int onlyCharacter(Expr expr) {
    return expr.bare() instanceof Expr.Literal literal && literal.text().codePoints().count() == 1
        ? literal.text().codePointAt(0)
        : -1;
  }

  static SyntaxException secondSuffix(Cursor cursor, Expr suffixed) {
    if (suffixed instanceof Expr.Separated || cursor.peek() == '%') {
      return cursor.error(
          cursor.here(),
          "% takes no suffix on either side",
          "Use parentheses, as in (a+) % (b?) or (a % b)?.");
    }
    return cursor.error(
        cursor.here(),
        "one suffix follows another",
        cursor.peek() == '?'
            ? "There are no lazy forms: for .*? '*/', write (!'*/' .)* '*/'. To repeat a repetition,"
                + " put it in parentheses."
            : "There are no possessive forms. To repeat a repetition, put it in parentheses.");
  }
}
