package dev.phipeg.example.json;

import java.util.Locale;

/** Writes a value as compact JSON. */
public final class JsonPrinter {
  private JsonPrinter() {}

  /** The value on one line, with no space between its parts. */
  public static String print(Json json) {
    StringBuilder out = new StringBuilder();
    append(out, json);
    return out.toString();
  }

  // One frame for each level, so whatever the parser's depth limit lets through fits on the stack.
  private static void append(StringBuilder out, Json json) {
    if (json instanceof Json.Obj object) {
      out.append('{');
      String separator = "";
      for (Json.Member member : object.members()) {
        Escapes.appendQuoted(out.append(separator), member.name());
        append(out.append(':'), member.value());
        separator = ",";
      }
      out.append('}');
    } else if (json instanceof Json.Arr array) {
      out.append('[');
      String separator = "";
      for (Json item : array.items()) {
        append(out.append(separator), item);
        separator = ",";
      }
      out.append(']');
    } else if (json instanceof Json.Str string) {
      Escapes.appendQuoted(out, string.value());
    } else if (json instanceof Json.Int number) {
      out.append(number.value());
    } else if (json instanceof Json.MinusZero) {
      out.append("-0");
    } else if (json instanceof Json.BigInt number) {
      out.append(number.value());
    } else if (json instanceof Json.Real number) {
      out.append(number.value());
    } else {
      out.append(((Json.Literal) json).name().toLowerCase(Locale.ROOT));
    }
  }
}
