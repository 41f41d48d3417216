package dev.phipeg.processor.report;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows a doc comment with its paragraphs and its code. None of its markup gets onto the page:
 * common formatting tags are dropped, and any other is shown as text.
 */
final class Javadoc {
  private static final Pattern PIECE =
      Pattern.compile(
          "\\{@(?<inline>code|literal|linkplain|link|value)\\b"
              + "|<(?<element>code|pre)>"
              + "|(?<gap></?(?:p|br|ul|ol|li|h[1-6]|blockquote) ?/?>|\\n\\s*\\n|\\n(?= *@\\w))"
              + "|&(?<entity>lt|gt|amp|quot|nbsp|#\\d{1,5});"
              + "|</?(?:b|i|em|strong|a)>|<a href=\"[^\"<>]*\">",
          Pattern.CASE_INSENSITIVE);
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "nbsp", " ");

  private final StringBuilder blocks = new StringBuilder();
  private final StringBuilder paragraph = new StringBuilder();

  private Javadoc() {}

  static String html(String doc) {
    Javadoc javadoc = new Javadoc();
    javadoc.read(doc.replaceAll("\\r\\n?", "\n").replace('\t', ' '));
    javadoc.endParagraph();
    return javadoc.blocks.isEmpty() ? "" : Html.tag("div", "doc", javadoc.blocks.toString());
  }

  private void read(String doc) {
    Matcher piece = PIECE.matcher(doc);
    int at = 0;
    while (piece.find(at)) {
      paragraph.append(Html.text(doc.substring(at, piece.start())));
      at = piece.end();
      if (piece.group("inline") != null) {
        int end = closingBrace(doc, at);
        paragraph.append(inline(piece.group("inline"), doc.substring(at, end).strip()));
        at = Math.min(end + 1, doc.length());
      } else if (piece.group("element") != null) {
        at = element(piece.group("element"), doc, at);
      } else if (piece.group("gap") != null) {
        endParagraph();
      } else if (piece.group("entity") != null) {
        paragraph.append(Html.text(character(piece.group("entity"))));
      }
    }
    paragraph.append(Html.text(doc.substring(at)));
  }

  private static int closingBrace(String doc, int from) {
    int depth = 1;
    for (int i = from; i < doc.length(); i++) {
      depth += doc.charAt(i) == '{' ? 1 : doc.charAt(i) == '}' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return doc.length();
  }

  private static String inline(String tag, String content) {
    String shown =
        tag.startsWith("link")
            ? content.replaceFirst("^[^\\s(]+(\\([^)]*\\))?\\s+", "").replaceFirst("^#", "")
            : content;
    boolean plain = tag.equals("literal") || tag.equals("linkplain");
    return plain ? Html.text(shown) : Html.tag("code", Html.text(shown));
  }

  /** Returns the index after its end tag. */
  private int element(String name, String doc, int from) {
    String endTag = "</" + name + ">";
    int end = doc.indexOf(endTag, from);
    if (end < 0) {
      return from;
    }
    String content = doc.substring(from, end);
    String trimmed = content.strip();
    String text =
        trimmed.startsWith("{@code") && trimmed.endsWith("}")
            ? trimmed.substring("{@code".length(), trimmed.length() - 1)
            : PIECE.matcher(content).replaceAll(Javadoc::withoutEntity);
    if (name.equalsIgnoreCase("pre")) {
      endParagraph();
      String lines = text.stripTrailing().replaceFirst("^ *\n", "").stripIndent();
      blocks.append(Html.tag("pre", Html.text(lines)));
    } else {
      paragraph.append(Html.tag("code", Html.text(text)));
    }
    return end + endTag.length();
  }

  private static String withoutEntity(MatchResult found) {
    String piece = found.group();
    return Matcher.quoteReplacement(
        piece.startsWith("&") ? character(piece.substring(1, piece.length() - 1)) : piece);
  }

  private static String character(String entity) {
    return entity.startsWith("#")
        ? Character.toString(Integer.parseInt(entity.substring(1)))
        : ENTITIES.getOrDefault(entity.toLowerCase(Locale.ROOT), "");
  }

  /** Compilers differ in the blank space that they leave in a comment. */
  private void endParagraph() {
    String html = paragraph.toString().strip().replaceAll("\\s+", " ");
    blocks.append(html.isEmpty() ? "" : Html.tag("p", html));
    paragraph.setLength(0);
  }
}
