package dev.phipeg.processor.lexer;

import dev.phipeg.processor.automata.Minimizer;
import dev.phipeg.processor.automata.Partition;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Runs many patterns in step, as one DFA over classes of characters. State 0 is the start. */
public final class Product {
  public static final int DEAD = -1;
  static final int MAX_STATES = 50_000;

  /** A pattern that matches up to a state only if a DFA accepts the text after it. */
  public record Conditional(int pattern, Dfa rest) {}

  /**
   * A state of the DFA.
   *
   * @param targets for each class, a state or {@link #DEAD}
   * @param matching the patterns that match up to here, whatever follows
   * @param sample a shortest text that leads here
   */
  public record State(
      List<Integer> targets, BitSet matching, List<Conditional> conditionals, String sample) {}

  private final List<CharSet> classes = new ArrayList<>();
  private final List<State> states = new ArrayList<>();
  private final Map<CharSet, List<Integer>> classesOf = new HashMap<>();
  private final List<Dfa> dfas;
  private final Budget budget;
  private final Map<Long, Dfa> rests = new HashMap<>();

  /** Throws {@link Budget.Exhausted} past the limits. */
  Product(List<Dfa> dfas, IntPredicate included, Budget budget) {
    this.dfas = dfas;
    this.budget = budget;
    List<Long> start = new ArrayList<>();
    for (int pattern = 0; pattern < dfas.size(); pattern++) {
      if (included.test(pattern) && dfas.get(pattern).start() >= 0) {
        start.add(member(pattern, dfas.get(pattern).start()));
      }
    }
    partition(start);
    Map<List<Long>, Integer> numbers = new HashMap<>();
    List<List<Long>> found = new ArrayList<>(List.of(start));
    List<String> samples = new ArrayList<>(List.of(""));
    int[] byLegibility =
        IntStream.range(0, classes.size())
            .boxed()
            .sorted(Comparator.comparingInt(each -> rank(classes.get(each).sample())))
            .mapToInt(each -> each)
            .toArray();
    while (states.size() < found.size()) {
      List<Long> members = found.get(states.size());
      String sample = samples.get(states.size());
      List<List<Long>> next = step(members);
      Integer[] targets = new Integer[classes.size()];
      for (int each : byLegibility) {
        targets[each] =
            next.get(each).isEmpty()
                ? DEAD
                : numbers.computeIfAbsent(
                    next.get(each),
                    key -> {
                      found.add(key);
                      samples.add(sample + Character.toString(classes.get(each).sample()));
                      return found.size() - 1;
                    });
      }
      if (found.size() > MAX_STATES) {
        throw new Budget.Exhausted();
      }
      states.add(state(members, List.of(targets), sample));
    }
  }

  /** They are disjoint, and cover all characters. */
  public List<CharSet> classes() {
    return classes;
  }

  public List<State> states() {
    return states;
  }

  /** The state after a character. */
  public int step(int state, int c) {
    int index = 0;
    while (!classes.get(index).contains(c)) {
      index++;
    }
    return states.get(state).targets().get(index);
  }

  private static long member(int pattern, int state) {
    return (long) pattern << 32 | state;
  }

  private List<Dfa.Edge> edges(long member) {
    return dfas.get((int) (member >> 32)).edges((int) member);
  }

  private static int rank(int c) {
    return Character.isLetterOrDigit(c) && c < 0x80
        ? -c / ' '
        : c == ' ' ? 1 : c > ' ' && c < 0x7F ? 2 : 3;
  }

  private void partition(List<Long> start) {
    Set<CharSet> distinct = new LinkedHashSet<>(List.of(CharSet.ANY));
    for (long member : start) {
      dfas.get((int) (member >> 32))
          .states()
          .forEach(edges -> edges.forEach(edge -> distinct.add(edge.on())));
    }
    List<CharSet> sets = List.copyOf(distinct);
    sets.forEach(set -> classesOf.put(set, new ArrayList<>()));
    for (Partition.Block block : Partition.of(sets, budget)) {
      if (block.members().get(0)) {
        block.members().stream().forEach(set -> classesOf(sets.get(set)).add(classes.size()));
        classes.add(block.chars());
      }
    }
  }

  private List<Integer> classesOf(CharSet set) {
    return Objects.requireNonNull(classesOf.get(set));
  }

  private List<List<Long>> step(List<Long> members) {
    List<List<Long>> next = new ArrayList<>();
    classes.forEach(each -> next.add(new ArrayList<>(2)));
    budget.spend(1 + (long) members.size() * classes.size() / 64);
    for (long member : members) {
      for (Dfa.Edge edge : edges(member)) {
        for (int each : classesOf(edge.on())) {
          next.get(each).add(member((int) (member >> 32), edge.target()));
        }
      }
    }
    return next;
  }

  private State state(List<Long> members, List<Integer> targets, String sample) {
    BitSet matching = new BitSet();
    List<Conditional> conditionals = new ArrayList<>();
    // An empty match does not count.
    for (long member : sample.isEmpty() ? List.<Long>of() : members) {
      int pattern = (int) (member >> 32);
      int after = dfas.get(pattern).step((int) member, Dfa.MARK);
      if (after == Dfa.ACCEPT) {
        matching.set(pattern);
      } else if (after >= 0) {
        conditionals.add(
            new Conditional(
                pattern,
                rests.computeIfAbsent(
                    member(pattern, after),
                    key ->
                        Minimizer.minimize(new Dfa(after, dfas.get(pattern).states()), budget))));
      }
    }
    return new State(targets, matching, conditionals, sample);
  }
}
