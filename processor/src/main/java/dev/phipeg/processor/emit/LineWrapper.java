package dev.phipeg.processor.emit;

import java.util.List;

/** Breaks the long lines of generated source where Java allows it. */
final class LineWrapper {
  private static final int WIDTH = 100;
  private static final String TEXT_BLOCK = "\"\"\"";
  private static final List<String> OPERATORS = List.of(" && ", " || ", " ? ", " : ", " + ");

  private LineWrapper() {}

  static String wrap(String source) {
    StringBuilder out = new StringBuilder();
    boolean inTextBlock = false;
    for (String line : source.split("\n", -1)) {
      String code = line.strip();
      inTextBlock ^= code.startsWith(TEXT_BLOCK);
      String indent = " ".repeat(line.length() - line.stripLeading().length());
      if (line.length() <= WIDTH
          || inTextBlock
          || code.startsWith("*")
          || indent.length() > WIDTH / 2) {
        out.append(line).append('\n');
      } else if (code.startsWith("//")) {
        comment(line, indent + "//    ", out);
      } else {
        statement(line, indent + "    ", out);
      }
    }
    return out.substring(0, out.length() - 1);
  }

  private static void comment(String line, String indent, StringBuilder out) {
    String rest = line;
    for (int cut;
        rest.length() > WIDTH && (cut = rest.lastIndexOf(' ', WIDTH)) > indent.length(); ) {
      out.append(rest, 0, cut).append('\n');
      rest = indent + rest.substring(cut);
    }
    out.append(rest).append('\n');
  }

  /** Breaks as late as it can among the places with the fewest open parentheses. */
  private static void statement(String line, String indent, StringBuilder out) {
    String rest = line;
    while (rest.length() > WIDTH) {
      int cut = -1;
      int cutDepth = Integer.MAX_VALUE;
      int inString = -1;
      int depth = 0;
      char quote = 0;
      for (int i = indent.length() - 4;
          i < WIDTH - 1;
          i += quote == 0 ? 1 : JavaText.escapeLength(rest, i)) {
        char c = rest.charAt(i);
        if (quote != 0) {
          inString = quote == '"' && c != '"' ? i : inString;
          quote = c == quote ? 0 : quote;
        } else if (c == '"' || c == '\'') {
          quote = c;
        } else if (c == '(' || c == ')') {
          depth += c == '(' ? 1 : -1;
        } else if (i > indent.length() + WIDTH / 8 && depth <= cutDepth && mayBreakAt(rest, i)) {
          cut = i;
          // What an if statement does stays in one piece.
          cutDepth =
              depth == 0 && rest.charAt(i - 1) == ')' && rest.strip().startsWith("if (")
                  ? -1
                  : depth;
        }
      }
      if (cut >= 0) {
        out.append(rest, 0, cut).append('\n');
        rest = indent + rest.substring(cut + 1);
      } else if (quote == '"' && inString > indent.length() + 3) {
        out.append(rest, 0, inString).append("\"\n");
        rest = indent + "+ \"" + rest.substring(inString);
      } else {
        break;
      }
    }
    out.append(rest).append('\n');
  }

  private static boolean mayBreakAt(String line, int i) {
    boolean afterPart = line.charAt(i) == ' ' && ",)=".indexOf(line.charAt(i - 1)) >= 0;
    return OPERATORS.stream().anyMatch(operator -> line.startsWith(operator, i))
        || (afterPart
            && (Character.isJavaIdentifierStart(line.charAt(i + 1)) || line.charAt(i - 1) == ','));
  }
}
