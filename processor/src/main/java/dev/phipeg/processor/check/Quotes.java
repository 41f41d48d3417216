package dev.phipeg.processor.check;

import dev.phipeg.processor.ir.Term;

/** Quotes grammar text in a message. */
public final class Quotes {
  private static final int MAX_LENGTH = 60;

  private Quotes() {}

  /** The term as it is written, on one short line. */
  public static String of(Term term) {
    return shorten(term.place().text().strip().replaceAll("\\s*\\R\\s*", " "));
  }

  /** A text as it would stand between double quotes in Java or JSON, in ASCII. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int special = "\"\\\n\r\t".indexOf(c);
      if (special >= 0) {
        escaped.append('\\').append("\"\\nrt".charAt(special));
      } else if (c < ' ' || c > '~') {
        escaped.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Leaves out the middle of a long text. */
  public static String shorten(String text) {
    if (text.codePointCount(0, text.length()) <= MAX_LENGTH) {
      return text.isEmpty() ? "''" : text;
    }
    return text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH / 2))
        + "..."
        + text.substring(text.offsetByCodePoints(text.length(), 3 - MAX_LENGTH / 2));
  }
}
