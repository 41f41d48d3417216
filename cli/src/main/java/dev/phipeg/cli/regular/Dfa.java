package dev.phipeg.cli.regular;

import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A minimal DFA for the texts of a token. It starts in state 0, and its states are numbered in one
 * way, so that two are equal if their texts are.
 */
public record Dfa(List<State> states) {
  static final int DEAD = -1;

  /**
   * One state.
   *
   * @param acceptsEnd whether a way that matches {@code EOF} accepts, if the text ends here
   * @param edges the characters that lead to each state
   */
  record State(boolean accepts, boolean acceptsEnd, Map<Integer, CharSet> edges) {
    int next(int character) {
      return edges.entrySet().stream()
          .filter(edge -> edge.getValue().contains(character))
          .mapToInt(Map.Entry::getKey)
          .findAny()
          .orElse(DEAD);
    }

    /** With the targets renamed, in the order of their characters. */
    State renamed(IntUnaryOperator names) {
      Map<Integer, CharSet> renamed = new LinkedHashMap<>();
      edges.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .forEach(
              edge ->
                  renamed.merge(names.applyAsInt(edge.getKey()), edge.getValue(), CharSet::union));
      renamed.remove(DEAD);
      return new State(accepts, acceptsEnd, renamed);
    }
  }

  /**
   * Moore's algorithm. The class DEAD begins with all states, and keeps those that lead nowhere.
   */
  static Dfa minimal(List<State> states) {
    int[] classes = new int[states.size()];
    Arrays.fill(classes, DEAD);
    for (int count = 0, before = -1; count != before; ) {
      Map<State, Integer> found = new HashMap<>(Map.of(new State(false, false, Map.of()), DEAD));
      int[] old = classes;
      classes =
          states.stream()
              .mapToInt(
                  state ->
                      found.computeIfAbsent(
                          state.renamed(target -> old[target]), unused -> found.size()))
              .toArray();
      before = count;
      count = found.size();
    }
    return renumbered(states, classes);
  }

  private static Dfa renumbered(List<State> states, int[] classes) {
    List<State> members = new ArrayList<>(List.of(states.get(0)));
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(classes[0], 0));
    numbers.put(DEAD, DEAD);
    List<State> result = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      result.add(
          members
              .get(i)
              .renamed(
                  target ->
                      numbers.computeIfAbsent(
                          classes[target],
                          unused -> {
                            members.add(states.get(target));
                            return members.size() - 1;
                          })));
    }
    return new Dfa(result);
  }

  State state(int number) {
    return states.get(number);
  }

  public boolean acceptsEmpty() {
    return state(0).accepts();
  }

  public boolean acceptsEmptyThroughEnd() {
    return state(0).acceptsEnd();
  }

  public boolean usesEnd() {
    return states.stream().anyMatch(State::acceptsEnd);
  }

  public Dfa withoutEnd() {
    return mapped(state -> new State(state.accepts(), false, state.edges()));
  }

  public Dfa onlyThroughEnd() {
    return mapped(state -> new State(false, state.acceptsEnd(), state.edges()));
  }

  /** The texts that the other lacks. Neither may use {@code EOF}. */
  Dfa minus(Dfa other) {
    State dead = new State(false, false, Map.of());
    List<List<Integer>> pairs = new ArrayList<>(List.of(List.of(0, 0)));
    List<State> product = new ArrayList<>();
    while (product.size() < pairs.size()) {
      List<Integer> pair = pairs.get(product.size());
      State kept = pair.get(0) == DEAD ? dead : state(pair.get(0));
      State removed = pair.get(1) == DEAD ? dead : other.state(pair.get(1));
      Map<Integer, CharSet> edges = new HashMap<>();
      for (CharSet on :
          partition(Stream.of(kept, removed).flatMap(each -> each.edges().values().stream()))) {
        List<Integer> next = List.of(kept.next(on.first(0)), removed.next(on.first(0)));
        if (!pairs.contains(next)) {
          pairs.add(next);
        }
        edges.merge(pairs.indexOf(next), on, CharSet::union);
      }
      product.add(new State(kept.accepts() && !removed.accepts(), false, edges));
      Determinizer.checkSize(pairs.size());
    }
    return minimal(product);
  }

  /** Whether both match the same, be it through {@code EOF} or not. */
  boolean matchesLike(Dfa other) {
    UnaryOperator<State> blurred =
        state -> new State(state.accepts(), state.acceptsEnd() && !state.accepts(), state.edges());
    return mapped(blurred).equals(other.mapped(blurred));
  }

  private Dfa mapped(UnaryOperator<State> change) {
    return minimal(states.stream().map(change).toList());
  }

  /** The fewest sets such that each given one is a union of some. */
  static List<CharSet> partition(Stream<CharSet> sets) {
    List<CharSet> parts = List.of();
    for (CharSet set : sets.distinct().toList()) {
      List<CharSet> finer = new ArrayList<>(List.of(set.minus(CharSet.unionOf(parts))));
      for (CharSet part : parts) {
        finer.add(part.intersect(set));
        finer.add(part.minus(set));
      }
      finer.removeIf(CharSet::isEmpty);
      parts = finer;
    }
    return parts;
  }
}
