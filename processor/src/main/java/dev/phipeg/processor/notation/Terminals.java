package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Reads literals and classes, and the escapes in them. */
final class Terminals {
  private final Cursor cursor;

  Terminals(Cursor cursor) {
    this.cursor = cursor;
  }

  Expr literal() throws SyntaxException {
    int start = cursor.at();
    String quote = Character.toString(cursor.next());
    StringBuilder text = new StringBuilder();
    while (!cursor.take(quote)) {
      if (cursor.peek() == Cursor.END) {
        throw cursor.error(
            cursor.since(start),
            "a literal is not closed",
            cursor.since(start).text().contains("\\" + quote)
                ? "Add the closing " + quote + ". A backslash is \\\\, or \\\\\\\\ in Java source."
                : "Add the closing " + quote + ".");
      }
      text.appendCodePoint(character());
    }
    boolean ignoreCase = !Cursor.isNamePart(cursor.peekSecond()) && cursor.take("i");
    return new Expr.Literal(text.toString(), ignoreCase, cursor.since(start));
  }

  Expr charClass() throws SyntaxException {
    int start = cursor.at();
    cursor.next();
    boolean negated = cursor.take("^");
    List<CharSet> parts = new ArrayList<>();
    while (!cursor.take("]")) {
      if (cursor.peek() == Cursor.END) {
        throw cursor.error(
            cursor.since(start),
            "a class is not closed",
            "Add the closing ], or write '[' to match a bracket.");
      }
      boolean isCategory = seesCategory();
      parts.add(isCategory ? category() : range());
      if (isCategory && seesRangeDash()) {
        throw categoryInRange();
      }
    }
    CharSet set = CharSet.unionOf(parts);
    return new Expr.CharClass(negated ? CharSet.ANY.minus(set) : set, cursor.since(start));
  }

  /** A class without brackets, such as {@code \d}. */
  Expr escapedClass() throws SyntaxException {
    int start = cursor.at();
    if (!seesCategory()) {
      throw SyntaxHints.unexpected(cursor);
    }
    return new Expr.CharClass(category(), cursor.since(start));
  }

  private CharSet range() throws SyntaxException {
    int start = cursor.at();
    int first = character();
    if (!seesRangeDash()) {
      return CharSet.of(first);
    }
    cursor.next();
    if (seesCategory()) {
      throw categoryInRange();
    }
    int last = character();
    if (first > last) {
      throw cursor.error(
          cursor.since(start),
          "a range runs backwards",
          "Write " + Printer.set(CharSet.range(last, first)) + ", or \\- to match a dash.");
    }
    return CharSet.range(first, last);
  }

  /** A dash at the end of a class stands for itself. */
  private boolean seesRangeDash() {
    return cursor.peek() == '-' && cursor.peekSecond() != ']' && cursor.peekSecond() != Cursor.END;
  }

  private boolean seesCategory() {
    return cursor.peek() == '\\' && "pPdDsSwW".indexOf(cursor.peekSecond()) >= 0;
  }

  private CharSet category() throws SyntaxException {
    int start = cursor.at();
    cursor.next();
    int letter = cursor.next();
    CharSet set =
        switch (Character.toLowerCase(letter)) {
          case 'd' -> Categories.DIGIT;
          case 's' -> Categories.SPACE;
          case 'w' -> Categories.WORD;
          default -> property(start);
        };
    return Character.isUpperCase(letter) ? CharSet.ANY.minus(set) : set;
  }

  private CharSet property(int start) throws SyntaxException {
    boolean opened = cursor.take("{");
    String name = cursor.takeWhile(c -> Cursor.isNamePart(c) || (opened && "= -".indexOf(c) >= 0));
    Optional<CharSet> set = cursor.take("}") && opened ? Categories.named(name) : Optional.empty();
    if (set.isEmpty()) {
      throw cursor.error(
          cursor.since(start),
          "unknown category",
          Categories.named(name).isPresent()
              ? "Write \\p{" + name + "}."
              : Categories.named("Is" + name).isPresent()
                  ? "Write \\p{Is" + name + "}."
                  : "Name one in braces, as in java.util.regex: \\p{L}, \\p{Nd}, \\p{IsGreek} or \\p{ID_Start}.");
    }
    return set.get();
  }

  private SyntaxException categoryInRange() {
    return cursor.error(
        cursor.here(), "a category is the end of a range", "Write \\- to match a dash.");
  }

  private int character() throws SyntaxException {
    int start = cursor.at();
    if (!cursor.take("\\")) {
      return cursor.next();
    }
    if (isOctal(cursor.peek())) {
      // Ford's escapes have three digits only up to 277.
      int digits = cursor.peek() <= '2' ? 3 : 2;
      return Integer.parseInt(cursor.takeWhile(Terminals::isOctal, digits), 8);
    }
    int c = cursor.next();
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case '\\', '\'', '"', '[', ']', '-', '^' -> c;
      case 'u' -> joinedWithLowSurrogate(codeUnit(start));
      case 'x' -> codePoint(start);
      case 'p', 'P', 'd', 'D', 's', 'S', 'w', 'W' ->
          throw cursor.error(
              cursor.since(start),
              "a category stands in a literal",
              "Write it outside the quotes, as in 'x' \\p{L} or 'x' \\d.");
      case Cursor.END ->
          throw cursor.error(
              cursor.since(start), "an escape is cut off", "Write \\\\ for a backslash.");
      default ->
          throw cursor.error(cursor.since(start), "unknown escape", SyntaxHints.forEscape(c));
    };
  }

  private static boolean isOctal(int c) {
    return c >= '0' && c <= '7';
  }

  private char codeUnit(int start) throws SyntaxException {
    String digits = cursor.takeWhile(HexFormat::isHexDigit, 4);
    if (digits.length() < 4) {
      throw malformedHex(cursor.since(start));
    }
    return (char) HexFormat.fromHexDigits(digits);
  }

  private int joinedWithLowSurrogate(char high) throws SyntaxException {
    int start = cursor.at();
    if (Character.isHighSurrogate(high) && cursor.take("\\u")) {
      char low = codeUnit(start);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint(high, low);
      }
      cursor.backTo(start);
    }
    return high;
  }

  private int codePoint(int start) throws SyntaxException {
    boolean opened = cursor.take("{");
    String digits = cursor.takeWhile(HexFormat::isHexDigit);
    if (!opened || digits.isEmpty() || !cursor.take("}")) {
      throw malformedHex(cursor.since(start));
    }
    int value = 0;
    for (int i = 0; i < digits.length(); i++) {
      value = value * 16 + HexFormat.fromHexDigit(digits.charAt(i));
      if (value > Character.MAX_CODE_POINT) {
        throw cursor.error(
            cursor.since(start), "no such character", "The last code point is \\x{10FFFF}.");
      }
    }
    return value;
  }

  private SyntaxException malformedHex(Place place) {
    return cursor.error(
        place,
        "a hexadecimal escape is malformed",
        "Write four digits, as in \\u00e9, or use braces, as in \\x{1F600}.");
  }
}
