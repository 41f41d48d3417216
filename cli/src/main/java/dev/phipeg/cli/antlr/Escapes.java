package dev.phipeg.cli.antlr;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;

/** Reads the inside of a literal or a set, a character at a time. A bad escape throws. */
final class Escapes {
  private static final java.util.regex.Pattern UNICODE =
      java.util.regex.Pattern.compile("u(?:\\{0*(\\p{XDigit}{1,6})}|(\\p{XDigit}{4}))");

  private final String text;
  private int at;

  Escapes(String text) {
    this.text = text;
  }

  /** The code points of a literal; a pair of escaped surrogates is one, as in ANTLR. */
  static String unquote(String spelling) {
    Escapes escapes = new Escapes(spelling.substring(1, spelling.length() - 1));
    StringBuilder out = new StringBuilder();
    while (escapes.hasNext()) {
      out.appendCodePoint(escapes.next("'"));
    }
    if (out.isEmpty()) {
      throw new IllegalArgumentException("a literal cannot be empty");
    }
    return out.toString();
  }

  boolean hasNext() {
    return at < text.length();
  }

  /** The next character, where those of {@code special} may be escaped too. */
  int next(String special) {
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    if (c != '\\') {
      return c;
    }
    Matcher unicode = UNICODE.matcher(text).region(at, text.length());
    if (unicode.lookingAt()) {
      at = unicode.end();
      int value =
          Integer.parseInt(Objects.requireNonNullElse(unicode.group(1), unicode.group(2)), 16);
      if (value > Character.MAX_CODE_POINT) {
        throw new IllegalArgumentException(
            "\\" + unicode.group() + " is past the last Unicode code point");
      }
      return value;
    }
    int kind = ("nrtbf\\" + special).indexOf(text.charAt(at++));
    if (kind < 0) {
      throw new IllegalArgumentException("ANTLR has no escape \\" + text.charAt(at - 1) + " here");
    }
    return ("\n\r\t\b\f\\" + special).charAt(kind);
  }

  /** Passes a hyphen that is not last, and so makes a range. */
  boolean takeRangeSign() {
    boolean found = text.startsWith("-", at) && at + 1 < text.length();
    at += found ? 1 : 0;
    return found;
  }

  /** Passes a Unicode property, and gives it as it is written. */
  Optional<String> takeProperty() {
    int end = text.indexOf('}', at) + 1;
    if (end == 0 || !(text.startsWith("\\p{", at) || text.startsWith("\\P{", at))) {
      return Optional.empty();
    }
    String property = text.substring(at, end);
    at = end;
    return Optional.of(property);
  }
}
