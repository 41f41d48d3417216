package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts users' text into Java source so that it stays text. */
final class JavaText {
  /** In UTF-8, this many characters always fit in one constant of a class file. */
  private static final int MAX_PIECE = 16_000;

  private static final int MAX_BLOCK_WIDTH = 90;
  private static final int MAX_COMMENT_LINES = 12;
  private static final int MAX_COMMENT_WIDTH = 200;

  private static final Pattern NO_WORD = Pattern.compile("[^\\p{javaJavaIdentifierPart}]+");

  private JavaText() {}

  static String string(String text) {
    return '"' + escape(text, '"') + '"';
  }

  /** A UTF-16 unit, or the end of the text. */
  static String unit(int c) {
    if (c == CharSet.END) {
      return "END";
    }
    boolean readable = (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t';
    return readable
        ? "'" + escape(Character.toString(c), '\'') + "'"
        : "0x" + Integer.toHexString(c).toUpperCase(Locale.ROOT);
  }

  private static String escape(String text, char quote) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int special = "\n\r\t\\".indexOf(c);
      if (special >= 0 || c == quote) {
        escaped.append('\\').append(special >= 0 ? "nrt\\".charAt(special) : c);
      } else if (c < ' ' || c == 0x7F) {
        escaped.append('\\').append(Integer.toOctalString(0x200 | c).substring(1));
      } else {
        escaped.append(c);
      }
    }
    // At once, since JavaPoet would break the line at U+2028 and its kin.
    return ascii(escaped.toString());
  }

  /** A long text in pieces that each fit in a constant, cut after line breaks where it has any. */
  static List<String> pieces(String text) {
    List<String> pieces = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = Math.min(text.length(), start + MAX_PIECE);
      int lineEnd = text.lastIndexOf('\n', end - 1) + 1;
      end = end < text.length() && lineEnd > start ? lineEnd : end;
      pieces.add(text.substring(start, end));
      start = end;
    }
    return pieces;
  }

  /** A text block if the piece is whole lines, and otherwise a plain literal. */
  static CodeBlock block(String piece) {
    if (!piece.endsWith("\n")) {
      return CodeBlock.of("$L", string(piece));
    }
    CodeBlock.Builder block = CodeBlock.builder().add("\"\"\"\n");
    for (String line : piece.lines().toList()) {
      String escaped = escape(line, '\\').replace("\"\"\"", "\"\"\\\"");
      int start = 0;
      for (int i = 0; i < escaped.length(); i += escapeLength(escaped, i)) {
        if (i - start >= MAX_BLOCK_WIDTH) {
          block.add("$L\\\n", escaped.substring(start, i));
          start = i;
        }
      }
      block.add("$L\n", escaped.substring(start));
    }
    return block.add("\"\"\"").build();
  }

  /** How many characters of a literal stand for the one that starts at an index. */
  static int escapeLength(String literal, int index) {
    if (literal.charAt(index) != '\\') {
      return 1;
    }
    char kind = literal.charAt(index + 1);
    return kind == 'u' ? 6 : Character.isDigit(kind) ? 4 : 2;
  }

  /** Lines for {@code //} comments, cut to a readable size. */
  static List<String> comment(String text) {
    List<String> lines = new ArrayList<>();
    for (String line : text.strip().lines().toList()) {
      String shown = Printer.visible(line.strip());
      if (shown.codePointCount(0, shown.length()) > MAX_COMMENT_WIDTH) {
        shown = shown.substring(0, shown.offsetByCodePoints(0, MAX_COMMENT_WIDTH)) + " ...";
      }
      // Even in a comment, javac reads a backslash before a u as an escape.
      lines.add(
          lines.size() == MAX_COMMENT_LINES ? "..." : shown.replaceAll("\\\\(\\\\*)u", "\\\\$1 u"));
      if (lines.size() > MAX_COMMENT_LINES) {
        break;
      }
    }
    return lines;
  }

  /** The names in some code, and what looks like one in its literals. */
  static Set<String> words(String code) {
    return new HashSet<>(List.of(NO_WORD.split(code, -1)));
  }

  /** Text for a {@code <pre>} in Javadoc. */
  static String html(String text) {
    StringBuilder html = new StringBuilder();
    for (char c : String.join("\n", comment(text)).toCharArray()) {
      boolean special =
          "&<>@\\".indexOf(c) >= 0
              || (c == '/'
                  && (html.isEmpty() || "*\n".indexOf(html.charAt(html.length() - 1)) >= 0));
      html.append(special ? "&#" + (int) c + ";" : String.valueOf(c));
    }
    return html.toString();
  }

  /** Source that means the same in every encoding. */
  static String ascii(String source) {
    StringBuilder ascii = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
      }
    }
    return ascii.toString();
  }
}
