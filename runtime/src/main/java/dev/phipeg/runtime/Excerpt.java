package dev.phipeg.runtime;

import java.util.Locale;

/** Shows pieces of the input in messages: short, and with nothing that a terminal would hide. */
final class Excerpt {
  /** How many characters are shown on each side of a place. */
  static final int REACH = 40;

  private static final String INDENT = "    ";

  private Excerpt() {}

  /** Names the character at the offset, to follow the word "found". */
  static String found(String text, int offset) {
    if (offset >= text.length()) {
      return "end of input";
    }
    int c = text.codePointAt(offset);
    if (isLineBreak(c)) {
      return c == '\n'
          ? "a line break"
          : text.startsWith("\n", offset + 1)
              ? "a line break that begins with a carriage return"
              : "a carriage return";
    }
    if (c == ' ' || c == '\t') {
      return c == ' ' ? "a space" : "a tab";
    }
    if (isInvisible(c) || isCombining(c)) {
      return code(c) + " (" + name(c) + ")";
    }
    String quoted = c == '\'' ? "\"'\"" : "'" + Character.toString(c) + "'";
    // Curly quotes and dashes look too much like the ASCII ones that were expected.
    return c < 0x80 || Character.isLetter(c) ? quoted : quoted + " (" + code(c) + ")";
  }

  /** The end of the run of letters, digits and underscores that starts at the offset. */
  static int wordEnd(String text, int offset) {
    int end = offset;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.codePointAt(end)) || text.charAt(end) == '_')) {
      end += Character.charCount(text.codePointAt(end));
    }
    return end;
  }

  /** Two lines: the text around the offset, and a caret under it. */
  static String withCaret(String text, int offset) {
    int place = Source.continuesAt(text, offset) ? offset - 1 : offset;
    int from = place;
    for (int n = 0; n < REACH && from > 0 && !isLineBreak(text.charAt(from - 1)); n++) {
      from -= Character.charCount(text.codePointBefore(from));
    }
    StringBuilder out = new StringBuilder(4 * REACH).append(INDENT);
    if (from > 0 && !isLineBreak(text.charAt(from - 1))) {
      out.append("...");
    }
    int i = from;
    while (i < place) {
      i = append(out, text, i);
    }
    int caret = width(out);
    for (int n = 0; i < text.length() && !isLineBreak(text.charAt(i)); n++) {
      if (n == REACH) {
        out.append("...");
        break;
      }
      i = append(out, text, i);
    }
    while (!out.isEmpty() && out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    return out.append('\n').append(" ".repeat(caret)).append('^').toString();
  }

  /** The text on one line, fit to stand between double quotes, cut after limit characters. */
  static String escaped(String text, int start, int end, int limit) {
    StringBuilder out = new StringBuilder();
    int i = start;
    for (int n = 0; n < limit && i < end; n++) {
      int escape = "\n\r\t\"\\".indexOf(text.charAt(i));
      if (escape >= 0) {
        out.append('\\').append("nrt\"\\".charAt(escape));
        i++;
      } else {
        i = append(out, text, i);
      }
    }
    return i < end ? out + "..." : out.toString();
  }

  static String hex(int value, int leastDigits) {
    String digits = Integer.toHexString(value).toUpperCase(Locale.ROOT);
    return "0".repeat(Math.max(0, leastDigits - digits.length())) + digits;
  }

  /** Appends the character at the index, and returns the index of the next. */
  private static int append(StringBuilder out, String text, int index) {
    int c = text.codePointAt(index);
    if (c > ' ' && c <= '~') {
      out.append((char) c);
    } else if (c == ' ' || c == '\t') {
      out.append(' '); // A tab's width is unknown, and would move the caret.
    } else if (isInvisible(c)) {
      out.append('<').append(code(c)).append('>');
    } else {
      out.appendCodePoint(c);
    }
    return index + Character.charCount(c);
  }

  /** How many cells of a terminal the text takes. Terminals differ; this is the common ground. */
  private static int width(StringBuilder text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      width += c < 0x80 ? 1 : isCombining(c) ? 0 : isWide(c) ? 2 : 1;
    }
    return width;
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF) // Chinese and Japanese
        || (c >= 0xAC00 && c <= 0xD7A3) // Korean
        || (c >= 0xFF01 && c <= 0xFF60) // full-width ASCII
        || (c >= 0x1F300 && c <= 0x3FFFD); // emoji, and rare ideographs
  }

  private static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r';
  }

  private static boolean isCombining(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK;
  }

  private static boolean isInvisible(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.PRIVATE_USE
        || type == Character.UNASSIGNED
        || Character.isSpaceChar(c)
        || isBlankLetter(c);
  }

  /** The Hangul fillers count as letters, but have no shape. */
  private static boolean isBlankLetter(int c) {
    return c == 0x115F || c == 0x1160 || c == 0x3164 || c == 0xFFA0;
  }

  private static String code(int c) {
    return "U+" + hex(c, 4);
  }

  private static String name(int c) {
    if (c == Source.BYTE_ORDER_MARK) {
      return "byte-order mark";
    }
    return switch (Character.getType(c)) {
      case Character.SURROGATE -> "half of a surrogate pair";
      case Character.PRIVATE_USE -> "private use";
      case Character.UNASSIGNED -> "unassigned";
      case Character.CONTROL -> "control character";
      default -> Character.getName(c).toLowerCase(Locale.ROOT);
    };
  }
}
