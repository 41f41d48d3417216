package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Minimizer;
import dev.phipeg.processor.automata.Partition;
import dev.phipeg.processor.automata.Subsets;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds a DFA that accepts every rest of the text that some paths allow and none that others do.
 * It stops reading as soon as one side has no path left.
 */
final class Separator {
  private static final int SHARED_PREFIX_LENGTH = 12;

  private final Walker walker;
  private final Budget budget;
  private final Map<List<Path>, List<Path>> closures = new HashMap<>();
  private final Map<Sides, String> examples = new HashMap<>();
  private String shared = "";
  private boolean overlap;

  private record Sides(List<Path> wanted, List<Path> refused) {
    // Written out because the generated methods are slow to start in a cold compiler.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Sides sides
          && wanted.equals(sides.wanted)
          && refused.equals(sides.refused);
    }

    @Override
    public int hashCode() {
      return 31 * wanted.hashCode() + refused.hashCode();
    }
  }

  Separator(Walker walker) {
    this.walker = walker;
    this.budget = walker.budget;
  }

  /**
   * None if the sides share a text. Throws {@link Budget.Exhausted} past the limits.
   *
   * @param narrow whether to refuse what neither side allows, even if accepting it would be simpler
   */
  Optional<Dfa> separate(
      Collection<Path> wanted, Collection<Path> refused, int maxStates, boolean narrow) {
    Sides start = new Sides(walker.closure(wanted), walker.closure(refused));
    if (start.refused().isEmpty()) {
      return Optional.of(Dfa.ALWAYS);
    }
    Subsets<Sides> subsets = new Subsets<>(maxStates);
    examples.put(start, "");
    Dfa raw =
        subsets.explore(
            subsets.number(start), sides -> overlap ? List.of() : edges(sides, subsets));
    if (overlap) {
      return Optional.empty();
    }
    Dfa strict = Minimizer.minimize(raw, budget);
    Dfa lenient = narrow ? strict : Minimizer.minimize(acceptingTheRest(raw), budget);
    return Optional.of(size(lenient) < size(strict) ? lenient : strict);
  }

  /** A text that both sides could begin with, as far as the search got. */
  String sharedPrefix() {
    return shared;
  }

  private List<Dfa.Edge> edges(Sides sides, Subsets<Sides> subsets) {
    List<CharSet> sets = new ArrayList<>();
    List<Path> targets = new ArrayList<>();
    addMoves(sides.wanted(), sets, targets);
    int wantedCount = sets.size();
    addMoves(sides.refused(), sets, targets);
    String example = examples.getOrDefault(sides, "");
    List<Dfa.Edge> edges = new ArrayList<>();
    for (Partition.Block block : Partition.of(sets, budget)) {
      BitSet members = block.members();
      if (members.nextSetBit(wantedCount) < 0 || members.nextSetBit(0) >= wantedCount) {
        edges.add(
            new Dfa.Edge(
                block.chars(), members.nextSetBit(0) < wantedCount ? Dfa.ACCEPT : Dfa.REJECT));
        continue;
      } else if (block.chars().contains(CharSet.END)) {
        shared = example;
        overlap = true;
        return edges;
      }
      Sides next =
          new Sides(
              closure(targets, members, 0, wantedCount),
              closure(targets, members, wantedCount, sets.size()));
      if (next.wanted().isEmpty() || next.refused().isEmpty()) {
        edges.add(new Dfa.Edge(block.chars(), next.wanted().isEmpty() ? Dfa.REJECT : Dfa.ACCEPT));
        continue;
      }
      if (example.length() < SHARED_PREFIX_LENGTH) {
        shared = example + Character.toString(walker.network.spelling.sample(block.chars()));
      }
      examples.putIfAbsent(next, example.length() < SHARED_PREFIX_LENGTH ? shared : example);
      if (shareAPath(next)) {
        overlap = true;
        return edges;
      }
      edges.add(new Dfa.Edge(block.chars(), subsets.number(next)));
    }
    return edges;
  }

  /** Taking such a path to be one that can finish only ever refuses a grammar. */
  private static boolean shareAPath(Sides sides) {
    Set<Path> wanted = new HashSet<>(sides.wanted());
    return sides.refused().stream()
        .anyMatch(
            path -> path.obligation.isFree() && !path.state.on.isEmpty() && wanted.contains(path));
  }

  private void addMoves(List<Path> paths, List<CharSet> sets, List<Path> targets) {
    for (Path path : paths) {
      budget.spend(1L + path.obligation.size());
      for (Path.Move move : walker.moves(path)) {
        sets.add(move.on());
        targets.add(move.next());
      }
    }
  }

  private List<Path> closure(List<Path> targets, BitSet members, int from, int to) {
    List<Path> seeds = new ArrayList<>();
    for (int i = members.nextSetBit(from); i >= 0 && i < to; i = members.nextSetBit(i + 1)) {
      seeds.add(targets.get(i));
    }
    List<Path> closure = closures.computeIfAbsent(seeds, key -> walker.closure(key));
    budget.spend(1 + (seeds.size() + closure.size()) / 8);
    return closure;
  }

  private static Dfa acceptingTheRest(Dfa raw) {
    List<List<Dfa.Edge>> states = new ArrayList<>();
    for (int state = 0; state < raw.states().size(); state++) {
      List<Dfa.Edge> edges = new ArrayList<>(raw.edges(state));
      CharSet neither = CharSet.ANY_OR_END.minus(raw.alive(state));
      if (!neither.isEmpty()) {
        edges.add(new Dfa.Edge(neither, Dfa.ACCEPT));
      }
      states.add(edges);
    }
    return new Dfa(raw.start(), states);
  }

  private static long size(Dfa dfa) {
    long ranges = 0;
    for (List<Dfa.Edge> edges : dfa.states()) {
      for (Dfa.Edge edge : edges) {
        ranges +=
            Math.min(edge.on().rangeCount(), CharSet.ANY_OR_END.minus(edge.on()).rangeCount());
      }
    }
    return ((long) dfa.states().size() << 32) + ranges;
  }
}
