package dev.phipeg.cli.regular;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.call;
import static dev.phipeg.cli.model.Patterns.repeat;
import static dev.phipeg.cli.model.Patterns.sequence;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Says without non-greedy loops what ANTLR matches with them. */
public final class NonGreedy {
  private NonGreedy() {}

  public static boolean isIn(Pattern pattern) {
    return pattern.parts().anyMatch(part -> part instanceof Pattern.Repeat repeat && repeat.lazy());
  }

  /**
   * The plainest spelling whose automaton is ANTLR's: with ordinary loops, with loops that stop at
   * what follows them, or else read off the automaton.
   *
   * @param pattern regular, and calling no rule that has such a loop
   */
  public static Pattern remove(Pattern pattern, Dfa texts, Rules rules) {
    Pattern live = pattern.replaceCalls(call -> call.equals(Determinizer.TOO_DEEP) ? NEVER : call);
    for (Pattern candidate : List.of(greedy(live), guarded(live, EMPTY))) {
      if (spells(candidate, texts, rules)) {
        return candidate;
      }
    }
    return StateElimination.of(texts);
  }

  private static boolean spells(Pattern candidate, Dfa texts, Rules rules) {
    try {
      return Determinizer.spells(candidate, texts, rules);
    } catch (TooComplexException e) {
      return false;
    }
  }

  public static Pattern greedy(Pattern pattern) {
    return pattern.rewrite(
        part ->
            part instanceof Pattern.Repeat loop
                ? repeat(loop.body(), loop.min(), loop.max())
                : part);
  }

  /** {@code x*? y} as {@code (!y x)* y}, where {@code y} is all that follows in the token. */
  private static Pattern guarded(Pattern pattern, Pattern after) {
    return pattern.accept(
        new Pattern.PartialVisitor<Pattern>() {
          @Override
          public Pattern other(Pattern other) {
            return other.map(child -> guarded(child, after));
          }

          @Override
          public Pattern sequence(Pattern.Sequence sequence) {
            List<Pattern> items = sequence.items();
            return Patterns.sequence(
                IntStream.range(0, items.size())
                    .mapToObj(
                        i ->
                            guarded(
                                items.get(i),
                                Patterns.sequence(
                                    Patterns.sequence(items.subList(i + 1, items.size())), after)))
                    .toList());
          }

          @Override
          public Pattern repeat(Pattern.Repeat loop) {
            if (!loop.lazy()) {
              return other(loop);
            }
            Pattern body = guarded(loop.body(), after);
            Pattern more = Patterns.sequence(Patterns.not(shortest(greedy(after))), body);
            return Patterns.sequence(
                loop.min() > 0 ? body : EMPTY, Patterns.repeat(more, 0, loop.max()));
          }
        });
  }

  /** As a predicate, {@code a+ b?} holds where {@code a} does. */
  private static Pattern shortest(Pattern pattern) {
    List<Pattern> items = new ArrayList<>(pattern.items());
    if (items.isEmpty() || !(items.get(items.size() - 1) instanceof Pattern.Repeat last)) {
      return pattern;
    }
    items.set(items.size() - 1, last.min() == 0 ? EMPTY : last.body());
    return shortest(sequence(items));
  }
}
