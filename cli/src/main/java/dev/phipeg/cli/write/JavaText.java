package dev.phipeg.cli.write;

import dev.phipeg.processor.notation.Printer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** Keeps a user's text from being read as Java. */
final class JavaText {
  private JavaText() {}

  static String string(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  static String textBlockLine(String text) {
    return text.replace("\\", "\\\\").replace("\"\"\"", "\"\"\\\"");
  }

  /**
   * javac reads a backslash and a u as an escape even in a comment, unless the backslash is
   * doubled.
   */
  static String comment(String text) {
    return ("// " + text.replaceAll("(\\\\+)(?=u|\\P{ASCII}|[\\p{Cntrl}&&[^\\t]])", "$1$1"))
        .stripTrailing();
  }

  /** With Java's escapes for what is invisible, or what the encoding lacks. */
  static String encoded(String line, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder out = new StringBuilder();
    for (String character : line.codePoints().mapToObj(Character::toString).toList()) {
      if (character.equals("\t")
          || (Printer.visible(character).equals(character) && encoder.canEncode(character))) {
        out.append(character);
      } else {
        character.chars().forEach(unit -> out.append("\\u%04x".formatted(unit)));
      }
    }
    return out.toString();
  }
}
