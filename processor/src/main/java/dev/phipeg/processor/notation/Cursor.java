package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Site;
import java.util.function.IntPredicate;

/** A position in an expression that is being read. */
final class Cursor {
  /** What {@link #peek} gives past the last character. */
  static final int END = -1;

  private final Site site;
  private final String text;
  private int at;

  Cursor(Site site) {
    this.site = site;
    this.text = site.text();
  }

  int at() {
    return at;
  }

  void backTo(int earlier) {
    at = earlier;
  }

  int peek() {
    return at < text.length() ? text.codePointAt(at) : END;
  }

  /** The code point after the next one. */
  int peekSecond() {
    int second = at + Character.charCount(peek());
    return second < text.length() ? text.codePointAt(second) : END;
  }

  int next() {
    int c = peek();
    if (c != END) {
      at += Character.charCount(c);
    }
    return c;
  }

  boolean sees(String expected) {
    return text.startsWith(expected, at);
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    if (found) {
      at += expected.length();
    }
    return found;
  }

  String takeWhile(IntPredicate test) {
    return takeWhile(test, Integer.MAX_VALUE);
  }

  String takeWhile(IntPredicate test, int most) {
    int start = at;
    for (int count = 0; count < most && peek() != END && test.test(peek()); count++) {
      next();
    }
    return text.substring(start, at);
  }

  /** Passes over white space and comments. */
  void skipSpacing() {
    takeWhile(Cursor::isSpace);
    while (take("#")) {
      takeWhile(c -> c != '\n' && c != '\r');
      takeWhile(Cursor::isSpace);
    }
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f';
  }

  static boolean isNameStart(int c) {
    return c != END && Character.isJavaIdentifierStart(c);
  }

  static boolean isNamePart(int c) {
    return c != END && Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }

  /** From an earlier position up to this one. */
  Place since(int start) {
    return new Place(site, start, at);
  }

  /** The next character, or the end. */
  Place here() {
    return new Place(site, at, peek() == END ? at : at + Character.charCount(peek()));
  }

  SyntaxException error(Place place, String fault, String remedy) {
    return fault(Code.SYNTAX, place, fault, remedy);
  }

  SyntaxException limit(Place place, String fault, String remedy) {
    return fault(Code.LIMIT, place, fault, remedy);
  }

  private SyntaxException fault(Code code, Place place, String fault, String remedy) {
    return new SyntaxException(Problem.of(code, place, fault + " in " + site.owner(), remedy));
  }
}
