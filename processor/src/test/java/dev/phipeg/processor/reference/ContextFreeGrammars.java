package dev.phipeg.processor.reference;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Draws small context-free grammars in the textbook form: alternatives that are plain sequences of
 * the letters a, b and c and of calls. None is left-recursive, and every rule can finish.
 */
public final class ContextFreeGrammars {
  private ContextFreeGrammars() {}

  /** The same seed gives the same grammar. Its rules are {@code R0}, the start, {@code R1}, .... */
  public static Case draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw("context-free-" + seed, random, 1 + random.nextInt(3), 5);
  }

  /** With more rules and shorter alternatives, so that far fewer are unambiguous. */
  public static Case dense(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw("dense-" + seed, random, 2 + random.nextInt(3), 4);
  }

  private static Case draw(String name, SplittableRandom random, int size, int lengths) {
    List<Case.Line> lines = new ArrayList<>();
    for (int rule = 0; rule < size; rule++) {
      Set<String> alternatives = new LinkedHashSet<>();
      String next = "R" + (rule + 1);
      while (alternatives.size() < 2
          || (rule + 1 < size && !alternatives.toString().contains(next))) {
        alternatives.clear();
        for (int i = 2 + random.nextInt(2); i > 0; i--) {
          alternatives.add(
              alternative(random, random.nextInt(lengths), rule, size, alternatives.isEmpty()));
        }
      }
      List<String> shuffled = new ArrayList<>();
      alternatives.forEach(each -> shuffled.add(random.nextInt(shuffled.size() + 1), each));
      lines.add(new Case.Line(Case.Kind.RULE, "R" + rule, String.join(" | ", shuffled)));
    }
    return Case.of(name, "", lines);
  }

  /** An earlier rule is called only after a letter, and never on the rule's way out. */
  private static String alternative(
      SplittableRandom random, int length, int rule, int size, boolean wayOut) {
    StringJoiner items = new StringJoiner(" ").setEmptyValue("''");
    boolean consumed = false;
    for (int left = length; left > 0; left--) {
      int lowest = consumed && !wayOut ? 0 : rule + 1;
      if (lowest < size && random.nextInt(5) < 2) {
        items.add("R" + random.nextInt(lowest, size));
      } else {
        items.add("'" + "aabbc".charAt(random.nextInt(5)) + "'");
        consumed = true;
      }
    }
    return items.toString();
  }
}
