package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Spells classes and guards in the text that the runtime reads. A large class is spelled once, and
 * those like it by their difference.
 */
final class Spelling {
  private static final int LARGE = 24;
  private static final int MAX_DIFFERENCE = 60;
  private static final int MAX_SPELLED_OUT = 120;

  /** Enough for the categories of a large grammar, and few enough to compare each class with. */
  private static final int MAX_COMPARED = 32;

  private final List<CharSet> shared = new ArrayList<>();
  private final Map<CharSet, String> spelled = new HashMap<>();

  /** The classes that the texts given so far refer to, by their indexes. */
  List<CharSet> shared() {
    return shared;
  }

  /** Whether a text needs those to be read. */
  static boolean refersToShared(String text) {
    return text.replaceAll("\\[(\\\\.|[^\\]\\\\])*+\\]", "").contains("%");
  }

  String of(CharSet set) {
    return set.rangeCount() < LARGE ? inFull(set) : spelled.computeIfAbsent(set, this::share);
  }

  private String share(CharSet set) {
    for (int i = 0; i < Math.min(shared.size(), MAX_COMPARED); i++) {
      CharSet difference = set.minus(shared.get(i)).union(shared.get(i).minus(set));
      if (difference.rangeCount() < LARGE && inFull(difference).length() <= MAX_DIFFERENCE) {
        return "%" + i + "^" + inFull(difference);
      }
    }
    shared.add(set);
    return "%" + (shared.size() - 1);
  }

  String of(Dfa dfa) {
    return guard(dfa, this::of);
  }

  static String inFull(Dfa dfa) {
    return guard(dfa, Spelling::inFull);
  }

  private static String guard(Dfa dfa, Function<CharSet, String> classes) {
    StringJoiner states = new StringJoiner("; ", "{", "}");
    for (List<Dfa.Edge> edges : dfa.start() < 0 ? List.of(dfa.edges(dfa.start())) : dfa.states()) {
      StringJoiner state = new StringJoiner(" ");
      for (Dfa.Edge edge : edges) {
        if (edge.on().intersects(CharSet.ANY)) {
          String on = classes.apply(edge.on().intersect(CharSet.ANY));
          String gap = Character.isDigit(on.charAt(on.length() - 1)) ? " " : "";
          state.add(on + (edge.target() == Dfa.ACCEPT ? "+" : gap + edge.target()));
        }
        if (edge.on().contains(CharSet.END)) {
          state.add("$+");
        }
      }
      states.add(state.toString());
    }
    return states.toString();
  }

  /** As the runtime's {@code OutlineReader} describes it, in a tenth of the space. */
  static String packed(CharSet set) {
    CharSet characters = set.intersect(CharSet.ANY);
    StringBuilder text = new StringBuilder("<");
    for (int i = 0; i < characters.rangeCount(); i++) {
      int before = i == 0 ? 0 : characters.last(i - 1) + 1;
      text.append(digits(characters.first(i) - before, 'a'))
          .append(digits(characters.last(i) + 1 - characters.first(i), 'a'));
    }
    return text.append('>').toString();
  }

  private static String digits(int number, char zero) {
    return (number < 26 ? "" : digits(number / 26, 'A')) + (char) (zero + number % 26);
  }

  /** In ASCII, so that it does not depend on what counts as visible. */
  static String inFull(CharSet set) {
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
            chars.size() == 1 ? literal(Character.toString(chars.first(0))) : inFull(chars);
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
