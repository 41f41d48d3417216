package dev.phipeg.example.json;

import java.util.HexFormat;

/** The backslash escapes of JSON strings, in both directions. */
final class Escapes {
  private static final String LETTERS = "\"\\bfnrt";
  private static final String MEANINGS = "\"\\\b\f\n\r\t";

  private Escapes() {}

  /** Takes the text between the quotes, whose escapes the grammar has already checked. */
  static String unescape(String body) {
    int backslash = body.indexOf('\\');
    return backslash < 0 ? body : unescapeFrom(body, backslash);
  }

  private static String unescapeFrom(String body, int firstBackslash) {
    StringBuilder out = new StringBuilder(body.length());
    int done = 0;
    for (int at = firstBackslash; at >= 0; at = body.indexOf('\\', done)) {
      out.append(body.substring(done, at));
      char letter = body.charAt(at + 1);
      if (letter == 'u') {
        done = at + 6;
        out.append((char) HexFormat.fromHexDigits(body, at + 2, done));
      } else {
        done = at + 2;
        out.append(letter == '/' ? '/' : MEANINGS.charAt(LETTERS.indexOf(letter)));
      }
    }
    return out.append(body.substring(done)).toString();
  }

  /** Escapes what JSON demands, and lone surrogates, which UTF-8 cannot carry. */
  static void appendQuoted(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int escape = MEANINGS.indexOf(c);
      if (escape >= 0) {
        out.append('\\').append(LETTERS.charAt(escape));
      } else if (c < ' ' || Character.getType(c) == Character.SURROGATE) {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else {
        out.appendCodePoint(c);
      }
    }
    out.append('"');
  }
}
