package dev.phipeg.processor.build;

import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.source.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays out a message: its code and headline, the expression with carets, and the details. */
final class MessageText {
  /** How many characters are shown on either side of the carets, where a line is too long. */
  private static final int CONTEXT = 30;

  private static final int MOST_CARETS = 60;
  private static final int LONGEST_WHOLE_LINE = 100;
  private static final String GAP = "...";

  private MessageText() {}

  static String of(Message message) {
    return String.join("\n", lines(message));
  }

  /** For a message that is shown on a caller of the rule at fault. */
  static String elsewhere(Message message) {
    List<String> lines = lines(message);
    List<String> details = message.details();
    int advice =
        IntStream.range(0, details.size())
            .filter(i -> details.get(i).startsWith("fix: "))
            .findFirst()
            .orElse(Math.max(0, details.size() - 1));
    lines.add(
        lines.size() - details.size() + advice,
        "  This is in " + message.anchor().grammar() + ", which is called from here.");
    return String.join("\n", lines);
  }

  private static List<String> lines(Message message) {
    List<String> lines = new ArrayList<>();
    lines.add("[" + message.code().tag() + "] " + Printer.visible(message.headline()));
    message.place().map(MessageText::excerpt).orElse(List.of()).stream()
        .map(line -> "    " + line)
        .forEach(lines::add);
    message.details().forEach(detail -> lines.add("  " + Printer.visible(detail)));
    return lines;
  }

  /** The line on which a place starts, or a window of it, and the carets under that. */
  private static List<String> excerpt(Place place) {
    String text = place.site().text();
    // What is missing at the end of a text block is missing on its last line of text.
    int start = Math.min(place.start(), text.stripTrailing().length());
    int lineStart =
        Math.max(text.lastIndexOf('\n', start - 1), text.lastIndexOf('\r', start - 1)) + 1;
    int lineEnd = start;
    while (lineEnd < text.length() && "\r\n".indexOf(text.charAt(lineEnd)) < 0) {
      lineEnd++;
    }
    int end = Math.max(start, Math.min(place.end(), lineEnd));
    String before = shown(text.substring(lineStart, start)).stripLeading();
    String marked = shown(text.substring(start, end));
    String after = shown(text.substring(end, lineEnd)).stripTrailing();
    if (width(before + marked + after) > LONGEST_WHOLE_LINE) {
      before = width(before) > CONTEXT ? GAP + tail(before, CONTEXT) : before;
      after = width(marked) > MOST_CARETS ? GAP : head(after, CONTEXT) + gap(after, CONTEXT);
      marked = head(marked, MOST_CARETS);
    }
    String carets = " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked)));
    return List.of(before + marked + after, carets);
  }

  private static String shown(String text) {
    return Printer.visible(text.replace('\t', ' '));
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String head(String text, int width) {
    return text.substring(0, text.offsetByCodePoints(0, Math.min(width, width(text))));
  }

  private static String tail(String text, int width) {
    return text.substring(text.offsetByCodePoints(text.length(), -width));
  }

  private static String gap(String text, int width) {
    return width(text) > width ? GAP : "";
  }
}
