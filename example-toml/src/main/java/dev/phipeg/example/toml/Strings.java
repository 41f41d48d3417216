package dev.phipeg.example.toml;

import java.util.HexFormat;

/** The contents of strings: from TOML's spelling, and to one that both TOML and JSON read. */
final class Strings {
  private static final String LETTERS = "\"\\bfnrt";
  private static final String MEANINGS = "\"\\\b\f\n\r\t";
  private static final char ESCAPE = 0x1B;

  private Strings() {}

  /** So that a value does not depend on how its file was saved. */
  static String withLineFeeds(String body) {
    return body.replace("\r\n", "\n");
  }

  /** Takes the text between the quotes, whose escapes have the form that the grammar demands. */
  static String unescape(String body) {
    int backslash = body.indexOf('\\');
    if (backslash < 0) {
      return body;
    }
    StringBuilder out = new StringBuilder(body.length());
    int done = 0;
    for (; backslash >= 0; backslash = body.indexOf('\\', done)) {
      done = appendEscape(out.append(body, done, backslash), body, backslash);
    }
    return out.append(body, done, body.length()).toString();
  }

  /** Returns the index after the escape. */
  private static int appendEscape(StringBuilder out, String body, int backslash) {
    char letter = body.charAt(backslash + 1);
    int end = backslash + 2;
    switch (letter) {
      case 'x', 'u', 'U' -> {
        end += letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
        int c = HexFormat.fromHexDigits(body, backslash + 2, end);
        if (!Character.isValidCodePoint(c) || Character.getType(c) == Character.SURROGATE) {
          throw new IllegalArgumentException(
              body.substring(backslash, end) + " is not a Unicode scalar value");
        }
        out.appendCodePoint(c);
      }
      case ' ', '\t', '\n' -> {
        while (end < body.length() && " \t\n".indexOf(body.charAt(end)) >= 0) {
          end++;
        }
      }
      case 'e' -> out.append(ESCAPE);
      default -> out.append(MEANINGS.charAt(LETTERS.indexOf(letter)));
    }
    return end;
  }

  static String quote(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = MEANINGS.indexOf(c);
      if (escape >= 0) {
        out.append('\\').append(LETTERS.charAt(escape));
      } else if (Character.isISOControl(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }
}
