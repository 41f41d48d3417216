package dev.phipeg.example.java;

import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text with its Unicode escapes translated, as section 3.3 of the specification has it. */
final class UnicodeEscapes {
  /** A pair of backslashes is matched so that its second one starts no escape. */
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|u++(\\p{XDigit}{4}))");

  private final String translated;

  /** From the end of each escape in the translated text to its end in the original. */
  private final NavigableMap<Integer, Integer> ends = new TreeMap<>();

  /** A malformed escape stays as it is, for the grammar to refuse. */
  UnicodeEscapes(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int done = 0;
    for (Matcher escape = ESCAPE.matcher(text); escape.find(); ) {
      String digits = escape.group(1);
      if (digits == null) {
        continue;
      }
      char meaning = (char) HexFormat.fromHexDigits(digits);
      // A backslash is left to the grammar, which would take a bare one to start another escape.
      if (meaning != '\\') {
        out.append(text, done, escape.start()).append(meaning);
        done = escape.end();
        ends.put(out.length(), done);
      }
    }
    translated = out.append(text, done, text.length()).toString();
  }

  String translated() {
    return translated;
  }

  int originalOffset(int offset) {
    Map.Entry<Integer, Integer> last = ends.floorEntry(offset);
    return last == null ? offset : last.getValue() + offset - last.getKey();
  }
}
