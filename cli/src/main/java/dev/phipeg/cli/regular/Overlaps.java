package dev.phipeg.cli.regular;

import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs DFAs side by side, to find which of them accept one text. */
public final class Overlaps {
  private static final int MOST_STATES = 500_000;

  /**
   * The numbers, ascending, of the DFAs that accept some text that is not empty.
   *
   * @param throughEnd those that accept it through {@code EOF}
   */
  public record Tie(List<Integer> plain, List<Integer> throughEnd) {}

  private record Run(int dfa, int state) {}

  private Overlaps() {}

  public static Set<Tie> of(List<Dfa> dfas) {
    Function<Run, Dfa.State> stateOf = run -> dfas.get(run.dfa()).state(run.state());
    Set<Tie> ties = new LinkedHashSet<>();
    Set<List<Run>> seen = new HashSet<>();
    Deque<List<Run>> pending = new ArrayDeque<>();
    pending.add(IntStream.range(0, dfas.size()).mapToObj(i -> new Run(i, 0)).toList());
    while (!pending.isEmpty()) {
      List<Run> runs = pending.remove();
      for (CharSet on :
          Dfa.partition(
              runs.stream().flatMap(run -> stateOf.apply(run).edges().values().stream()))) {
        List<Run> next =
            runs.stream()
                .map(run -> new Run(run.dfa(), stateOf.apply(run).next(on.first(0))))
                .filter(run -> run.state() != Dfa.DEAD)
                .toList();
        if (seen.add(next)) {
          pending.add(next);
          ties.add(
              new Tie(
                  next.stream().filter(run -> stateOf.apply(run).accepts()).map(Run::dfa).toList(),
                  next.stream()
                      .filter(run -> stateOf.apply(run).acceptsEnd())
                      .map(Run::dfa)
                      .toList()));
        }
      }
      if (seen.size() > MOST_STATES) {
        throw new TooComplexException("its automaton has over " + MOST_STATES + " states");
      }
    }
    return ties;
  }
}
