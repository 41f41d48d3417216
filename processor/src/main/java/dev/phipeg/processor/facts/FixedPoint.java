package dev.phipeg.processor.facts;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The one solver of the equations that analyses set up. */
public final class FixedPoint {
  private FixedPoint() {}

  /**
   * Runs an update on each node, and again on those that depend on a node for which it has changed
   * something.
   *
   * @param update tells whether it changed something; it has to be monotone
   */
  public static <N> void solve(
      Collection<N> nodes, Function<N, ? extends Collection<N>> dependents, Predicate<N> update) {
    Deque<N> pending = new ArrayDeque<>(nodes);
    Set<N> queued = new HashSet<>(nodes);
    while (!pending.isEmpty()) {
      N node = pending.remove();
      queued.remove(node);
      if (update.test(node)) {
        for (N dependent : dependents.apply(node)) {
          if (queued.add(dependent)) {
            pending.add(dependent);
          }
        }
      }
    }
  }
}
