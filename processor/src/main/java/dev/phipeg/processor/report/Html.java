package dev.phipeg.processor.report;

import dev.phipeg.processor.notation.Printer;
import java.util.List;

/** Makes markup. A parameter named {@code html} is markup already; all others are escaped. */
final class Html {
  private Html() {}

  /** Fit for an element or a quoted attribute. What HTML cannot hold is spelled out. */
  static String text(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\n' -> out.append('\n');
        default -> {
          boolean unfit = Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
          out.append(unfit ? Printer.visible(Character.toString(c)) : Character.toString(c));
        }
      }
    }
    return out.toString();
  }

  static String tag(String name, String html) {
    return "<" + name + ">" + html + "</" + name + ">";
  }

  static String tag(String name, String classes, String html) {
    return "<" + name + " class=\"" + classes + "\">" + html + "</" + name + ">";
  }

  /** One line of grammar text, with its invisible characters spelled out. */
  static String code(String text) {
    return tag("code", text(Printer.visible(text)));
  }

  static String link(String id, String html) {
    return "<a href=\"#" + text(id) + "\">" + html + "</a>";
  }

  static String badge(String kind, String label) {
    return tag("span", "badge " + kind, text(label));
  }

  /** A term and its description, for a {@code dl}. */
  static String entry(String termHtml, String html) {
    return tag("dt", termHtml) + tag("dd", html) + "\n";
  }

  static String folded(String summaryHtml, String html) {
    return tag("details", tag("summary", summaryHtml) + html);
  }

  /** Side by side, and folded away if there are many. */
  static String list(List<String> itemsHtml, String noun, int maxUnfolded) {
    String all = String.join(" ", itemsHtml);
    return itemsHtml.size() <= maxUnfolded ? all : folded(count(itemsHtml.size(), noun), all);
  }

  static String section(String id, String html) {
    return "<section id=\"" + text(id) + "\">" + html + "</section>\n";
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }
}
