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

  /** Appends two lines: the text around the offset, and a caret under it. */
  static StringBuilder withCaret(StringBuilder out, String text, int offset) {
    int place = Source.continuesAt(text, offset) ? offset - 1 : offset;
    int from = reach(text, place, -1);
    int to = reach(text, place, 1);
    int lineStart = out.length();
    out.append(INDENT);
    if (from > 0 && !isLineBreak(text.charAt(from - 1))) {
      out.append("...");
    }
    int caret = out.length() - lineStart;
    caret += append(out, text, from, place);
    append(out, text, place, to);
    if (to < text.length() && !isLineBreak(text.charAt(to))) {
      out.append("...");
    }
    while (out.length() > lineStart && out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    return out.append('\n').append(" ".repeat(caret)).append('^');
  }

  /** How far the excerpt goes from a place, forwards or backwards. */
  private static int reach(String text, int place, int direction) {
    int i = direction < 0 ? place - 1 : place;
    for (int n = 0; n < REACH && i >= 0 && i < text.length(); n++, i += direction) {
      char c = text.charAt(i);
      if (isLineBreak(c)) {
        break;
      } else if (Character.isSurrogate(c) && Source.continuesAt(text, Math.max(i, i + direction))) {
        i += direction;
      }
    }
    return direction < 0 ? i + 1 : i;
  }

  /** The text on one line, fit to stand between double quotes, cut after limit characters. */
  static String escaped(String text, int start, int end, int limit) {
    StringBuilder out = new StringBuilder();
    int i = start;
    for (int n = 0; n < limit && i < end; n++) {
      int escape = "\n\r\t\"\\".indexOf(text.charAt(i));
      if (escape >= 0) {
        out.append('\\').append("nrt\"\\".charAt(escape));
      } else {
        append(out, text.codePointAt(i));
      }
      i += Character.charCount(text.codePointAt(i));
    }
    return i < end ? out + "..." : out.toString();
  }

  static String hex(int value, int leastDigits) {
    String digits = Integer.toHexString(value).toUpperCase(Locale.ROOT);
    return "0".repeat(Math.max(0, leastDigits - digits.length())) + digits;
  }

  /** Appends a part of a line, and gives the cells that it takes. */
  private static int append(StringBuilder out, String text, int start, int end) {
    int i = start;
    while (i < end && text.charAt(i) >= ' ' && text.charAt(i) <= '~') {
      i++;
    }
    out.append(text.substring(start, i));
    int width = i - start;
    for (; i < end; i += Character.charCount(text.codePointAt(i))) {
      width += append(out, text.codePointAt(i));
    }
    return width;
  }

  /** Gives the cells of a terminal that it takes. Terminals differ; this is the common ground. */
  private static int append(StringBuilder out, int c) {
    if ((c >= ' ' && c <= '~') || c == '\t') {
      out.append(c == '\t' ? ' ' : (char) c); // A tab's width is unknown, and would move the caret.
      return 1;
    } else if (isInvisible(c)) {
      out.append('<').append(code(c)).append('>');
      return code(c).length() + 2;
    }
    out.appendCodePoint(c);
    return isCombining(c) ? 0 : isWide(c) ? 2 : 1;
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
