package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Grammar;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The farthest of the {@link Failures} in a text, and what was expected there. One inside a token
 * counts only if it lies farther than all else.
 */
public record FarthestFailure(int offset, List<String> expected) {
  /** The text must be rejected. */
  public static FarthestFailure of(Grammar grammar, String text) {
    return of(new Interpreter(grammar, text));
  }

  public static FarthestFailure of(Interpreter in) {
    return of(in, Way.start(in));
  }

  static FarthestFailure of(Interpreter in, Way way) {
    Failures failures = new Failures(in).add(way.rest(), way.at());
    TreeMap<Integer, Set<Item>> inside = failures.insideTokens;
    Map.Entry<Integer, Set<Item>> last = failures.outsideTokens.lastEntry();
    if (!inside.isEmpty() && inside.lastKey() > last.getKey()) {
      last = inside.lastEntry();
    }
    return new FarthestFailure(
        last.getKey(),
        last.getValue().stream()
            .filter(item -> !item.equals(Item.NONE))
            .map(Item::shown)
            .distinct()
            .sorted()
            .toList());
  }
}
