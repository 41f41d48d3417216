package dev.phipeg.processor.proof;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Counts the terminals that it takes to make a decision, with FOLLOW from any call site: the k of
 * strong-LL(k). Two terminals count as the same where both can match one text. Skip is not counted,
 * and predicates are taken to hold. It walks both sides in step, so FIRST_k and FOLLOW_k are never
 * listed.
 */
public final class TerminalLookahead {
  /** How far to look for a k that works, unless a larger one is stated. */
  public static final int MAX_K = 16;

  private static final int STEPS = 1_000_000;

  /**
   * How many terminals a decision takes.
   *
   * @param k the least that works, if one was found
   * @param shared a longest run of terminals that was found on both sides
   */
  public record Need(OptionalInt k, int alternative, List<String> shared) {}

  private record Pair(Point one, Point two, List<String> shared) {}

  private final Network network;
  private final Prover prover;
  private final Stack.Table stacks = new Stack.Table();
  private final Map<Key, List<Point>> heads = new HashMap<>();
  private final Map<Key, Boolean> overlaps = new HashMap<>();

  public TerminalLookahead(Network network, Prover prover) {
    this.network = network;
    this.prover = prover;
  }

  public Need of(Term decision, List<Fork> forks, int maxK, Budget whole) {
    heads.clear();
    overlaps.clear();
    Budget budget = whole.share(STEPS);
    List<CharSet> lookaheads = prover.lookaheads(decision, forks);
    Need worst = new Need(OptionalInt.of(1), 0, List.of());
    for (int i = 0; i + 1 < lookaheads.size() && worst.k().isPresent(); i++) {
      List<Pair> pairs = new ArrayList<>();
      for (int j = i + 1; j < lookaheads.size(); j++) {
        for (Fork fork :
            lookaheads.get(i).intersects(lookaheads.get(j)) ? forks : List.<Fork>of()) {
          pairs.add(
              new Pair(
                  new Point(fork.alternative(i), stacks.empty),
                  new Point(fork.alternative(j), stacks.empty),
                  List.of()));
        }
      }
      Need need = walk(pairs, i, maxK, budget);
      worst = need.k().orElse(Integer.MAX_VALUE) > worst.k().getAsInt() ? need : worst;
    }
    return worst;
  }

  private Need walk(List<Pair> starts, int alternative, int maxK, Budget budget) {
    List<Pair> pairs = starts;
    List<String> shared = List.of();
    try {
      for (int k = 1; k <= maxK; k++) {
        pairs = step(pairs, budget);
        if (pairs.isEmpty()) {
          return new Need(OptionalInt.of(k), alternative, shared);
        }
        shared = pairs.get(0).shared();
        if (pairs.stream().anyMatch(pair -> pair.one().state().kind == State.Kind.FINAL)) {
          break;
        }
      }
      return new Need(OptionalInt.empty(), alternative, shared);
    } catch (Budget.Exhausted e) {
      return new Need(OptionalInt.empty(), alternative, shared);
    }
  }

  private List<Pair> step(List<Pair> pairs, Budget budget) {
    Map<Key, Pair> next = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      for (Point one : heads(pair.one(), budget)) {
        for (Point two : heads(pair.two(), budget)) {
          if (overlap(one.state(), two.state(), budget)) {
            budget.spend(1L + pair.shared().size());
            Point a = past(one);
            Point b = past(two);
            List<String> shared = new ArrayList<>(pair.shared());
            shared.add(name(one.state().term != null ? one.state() : two.state()));
            next.putIfAbsent(
                new Key(a.state().id, a.stack().id, b.state().id, b.stack().id, 0),
                new Pair(a, b, shared));
          }
        }
      }
    }
    return List.copyOf(next.values());
  }

  private static Point past(Point head) {
    State state = head.state();
    return new Point(
        state.afterTerminal != null ? state.afterTerminal : state.next(), head.stack());
  }

  private static String name(State head) {
    return head.term != null ? Quotes.of(head.term) : head.on.contains(CharSet.END) ? "<end>" : ".";
  }

  /** The terminals that can come next. */
  private List<Point> heads(Point from, Budget budget) {
    Key key = new Key(from.state().id, from.stack().id, 0, 0, 0);
    List<Point> found = heads.get(key);
    if (found == null) {
      found = new ArrayList<>();
      collect(from, new HashSet<>(), found, budget);
      heads.put(key, found);
    }
    return found;
  }

  private void collect(Point point, Set<Key> seen, List<Point> found, Budget budget) {
    budget.spend(1);
    State state = point.state();
    if (!seen.add(new Key(state.id, point.stack().id, 0, 0, 0))) {
      return;
    }
    if (state.afterTerminal != null || state.kind == State.Kind.CHAR) {
      found.add(point);
    } else if (state.kind == State.Kind.CALL && state.routine().isSkip()) {
      collect(point.past(), seen, found, budget);
    } else {
      point.successors(stacks).forEach(next -> collect(next, seen, found, budget));
    }
  }

  private boolean overlap(State one, State two, Budget budget) {
    if (one.term == null || two.term == null) {
      return one.on.contains(CharSet.END) == two.on.contains(CharSet.END);
    } else if (network.prefixes.differ(one.term, two.term)) {
      return false;
    }
    Key key = new Key(one.id, two.id, 0, 0, 0);
    Boolean known = overlaps.get(key);
    if (known == null) {
      known = matchOneText(one.term, two.term, budget);
      overlaps.put(key, known);
    }
    return known;
  }

  private boolean matchOneText(Term one, Term two, Budget budget) {
    budget.spend(1);
    if (Terms.same(one, two) || (one instanceof Term.Text && two instanceof Term.Text)) {
      return Terms.same(one, two);
    }
    Optional<Dfa> a = network.automata.consuming(one);
    Optional<Dfa> b = network.automata.consuming(two);
    return (a.isEmpty() || b.isEmpty())
        ? network.firsts.of(one).any().intersects(network.firsts.of(two).any())
        : reachMark(a.get(), a.get().start(), b.get(), b.get().start(), new HashSet<>(), budget);
  }

  private static boolean reachMark(Dfa a, int inA, Dfa b, int inB, Set<Key> seen, Budget budget) {
    if (seen.add(new Key(inA, inB, 0, 0, 0))) {
      budget.spend(1);
      for (Dfa.Edge one : a.edges(inA)) {
        for (Dfa.Edge two : b.edges(inB)) {
          if (one.on().intersects(two.on())
              && (one.on().contains(Dfa.MARK)
                  || reachMark(a, one.target(), b, two.target(), seen, budget))) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
