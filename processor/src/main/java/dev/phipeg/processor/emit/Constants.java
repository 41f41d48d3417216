package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Dfa;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * The classes and guards of a generated parser, as fields; and their text, which the runtime reads.
 */
final class Constants {
  private static final int MAX_SPELLED_OUT = 120;

  private final MemberNames names;
  private final Map<String, String> nameByText = new HashMap<>();
  private final Map<String, FieldSpec> fields = new TreeMap<>();

  Constants(MemberNames names) {
    this.names = names;
  }

  Collection<FieldSpec> fields() {
    return fields.values();
  }

  String charClass(CharSet set, String user) {
    return field(RuntimeTypes.CHAR_CLASS, text(set), user, "_CHARS");
  }

  String guard(Dfa dfa, String user) {
    return field(RuntimeTypes.GUARD, text(dfa), user, "_GUARD");
  }

  private String field(ClassName type, String text, String user, String suffix) {
    return nameByText.computeIfAbsent(
        text,
        key -> {
          String name = names.constant(user, suffix);
          String pieces =
              JavaText.pieces(text).stream()
                  .map(JavaText::string)
                  .collect(Collectors.joining(", "));
          fields.put(
              name,
              FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                  .initializer("$T.of($L)", type, pieces)
                  .build());
          return name;
        });
  }

  /** In ASCII, so that it does not depend on what counts as visible. */
  static String text(CharSet set) {
    CharSet others = CharSet.ANY.minus(set);
    if (others.isEmpty()) {
      return ".";
    }
    boolean negated = set.contains(Character.MAX_CODE_POINT);
    CharSet listed = negated ? others : set.intersect(CharSet.ANY);
    StringBuilder text = new StringBuilder(negated ? "[^" : "[");
    for (int i = 0; i < listed.rangeCount(); i++) {
      text.append(character(listed.first(i), "\\]-^"));
      if (listed.last(i) > listed.first(i)) {
        text.append(listed.last(i) > listed.first(i) + 1 ? "-" : "")
            .append(character(listed.last(i), "\\]-^"));
      }
    }
    return text.append(']').toString();
  }

  static String literal(String text) {
    return text.codePoints()
        .mapToObj(c -> character(c, "\\'"))
        .collect(Collectors.joining("", "'", "'"));
  }

  private static String character(int c, String special) {
    int control = "\n\r\t".indexOf(c);
    if (control >= 0) {
      return "\\" + "nrt".charAt(control);
    }
    return c < ' ' || c > '~'
        ? "\\x{" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + "}"
        : (special.indexOf(c) >= 0 ? "\\" : "") + (char) c;
  }

  static String text(Dfa dfa) {
    StringJoiner states = new StringJoiner("; ", "{", "}");
    for (List<Dfa.Edge> edges : dfa.start() < 0 ? List.of(dfa.edges(dfa.start())) : dfa.states()) {
      StringJoiner state = new StringJoiner(" ");
      for (Dfa.Edge edge : edges) {
        if (edge.on().intersects(CharSet.ANY)) {
          state.add(
              text(edge.on().intersect(CharSet.ANY))
                  + (edge.target() == Dfa.ACCEPT ? "+" : edge.target()));
        }
        if (edge.on().contains(CharSet.END)) {
          state.add("$+");
        }
      }
      states.add(state.toString());
    }
    return states.toString();
  }

  /** For a comment: as a predicate in the notation if that is short. */
  static String describe(Dfa dfa) {
    if (dfa.reach() <= 4 && dfa.states().size() <= 8) {
      String accepted = predicate("&", dfa);
      String refused = predicate("!", dfa.complement());
      boolean doubleNegative = refused.contains("[^") && !accepted.contains("[^");
      String shorter = refused.length() < accepted.length() && !doubleNegative ? refused : accepted;
      if (shorter.length() <= MAX_SPELLED_OUT) {
        return shorter;
      }
    }
    return "a DFA of " + dfa.states().size() + (dfa.states().size() == 1 ? " state" : " states");
  }

  private static String predicate(String sign, Dfa dfa) {
    String body = spell(dfa, dfa.start());
    return sign
        + (dfa.reach() == 1 && !body.contains(" | ") && !body.equals("!.")
            ? body
            : "(" + body + ")");
  }

  private static String spell(Dfa dfa, int state) {
    StringJoiner ways = new StringJoiner(" | ");
    for (Dfa.Edge edge : dfa.edges(state)) {
      CharSet chars = edge.on().intersect(CharSet.ANY);
      String rest = edge.target() < 0 ? "" : spell(dfa, edge.target());
      if (!chars.isEmpty()) {
        String first =
            chars.size() == 1 ? literal(Character.toString(chars.first(0))) : text(chars);
        ways.add(
            first + (rest.isEmpty() ? "" : rest.contains(" | ") ? " (" + rest + ")" : " " + rest));
      }
      if (edge.on().contains(CharSet.END)) {
        ways.add("!.");
      }
    }
    return ways.toString();
  }
}
