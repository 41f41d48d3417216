package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.Stack;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest text with two readings that part at one decision. It walks from the root to
 * the decision, then along both readings to the end of the text, with whole stacks, the most
 * promising way first (A*). A text counts only once both readings are confirmed.
 *
 * <p>A large grammar has too many ways to the decision. A <em>direct</em> search takes a detour
 * only in skip, where it is free, or to reach the decision inside it, and then once for each
 * context. Its text may not be the shortest of all.
 */
public final class AmbiguitySearch {
  /** Where texts differ only in what a nesting predicate makes of them, a few must be tried. */
  private static final int VISITS_AFTER_A_REFUTAL = 24;

  /** So a direct search tries one long detour before it tries many short ones together. */
  private static final int COST_OF_STRAYING = 12;

  /** A text and two readings of it, which take the alternative and then its rival. */
  public record Ambiguity(String text, Reading first, Reading second, Prover.Contest contest) {}

  private record Point(State state, Stack stack) {}

  /**
   * @param second none until the readings have parted
   * @param floor the stack may not get shallower than this before the readings part
   * @param cost the characters so far that count
   * @param symbol what the step to this node consumed, or -1
   */
  private record Node(
      Point first,
      @Nullable Point second,
      Obligation obligation,
      int floor,
      int length,
      int cost,
      int estimate,
      int serial,
      int symbol,
      @Nullable Node parent) {}

  private final Network network;
  private final Distances distances;
  private final Budget budget;
  private final Map<Integer, Fork> forks = new HashMap<>();
  private final List<Prover.Contest> contests;
  private final int[] throughFork;
  private final Stack.Table stacks = new Stack.Table();
  private final Map<Stack, int[]> stackDistances = new HashMap<>();
  private final Map<Key, Integer> visits = new HashMap<>();
  private final PriorityQueue<Node> pending = new PriorityQueue<>(AmbiguitySearch::compare);
  private final Set<Key> detours = new HashSet<>();
  private boolean direct;
  private int serial;
  private int maxVisits = 1;
  private boolean refuted;

  public AmbiguitySearch(
      Network network,
      Distances distances,
      List<Fork> forks,
      List<Prover.Contest> contests,
      Budget budget) {
    this.network = network;
    this.distances = distances;
    this.budget = budget;
    this.contests = contests;
    forks.forEach(fork -> this.forks.put(fork.state().id, fork));
    this.throughFork = distances.through(forks.stream().map(Fork::state).toList());
  }

  private static int compare(Node a, Node b) {
    return a.estimate() != b.estimate()
        ? a.estimate() - b.estimate()
        : a.cost() != b.cost()
            ? b.cost() - a.cost()
            : a.length() != b.length() ? a.length() - b.length() : a.serial() - b.serial();
  }

  public Optional<Ambiguity> runDirect() {
    direct = true;
    return run();
  }

  public Optional<Ambiguity> run() {
    try {
      Optional<Ambiguity> found = search();
      if (refuted) {
        maxVisits = VISITS_AFTER_A_REFUTAL;
        found = search();
      }
      return found;
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  private Optional<Ambiguity> search() {
    pending.clear();
    visits.clear();
    detours.clear();
    offer(null, new Point(network.root, stacks.empty), null, network.obligations.free(), -1);
    while (!pending.isEmpty() && !(refuted && maxVisits == 1)) {
      Node node = pending.remove();
      Point first = node.first();
      Point second = node.second();
      Key key =
          new Key(
              first.state().id,
              first.stack().id,
              second == null ? -1 : second.state().id,
              second == null ? node.floor() : second.stack().id,
              node.obligation().id());
      if (first.state().kind == State.Kind.FINAL) {
        Optional<Ambiguity> confirmed = confirm(node);
        if (confirmed.isPresent()) {
          return confirmed;
        }
        refuted = true;
      } else if (visits.merge(key, 1, Integer::sum) <= maxVisits) {
        expand(node);
      }
    }
    return Optional.empty();
  }

  private void expand(Node node) {
    Point first = node.first();
    Point second = node.second();
    Fork fork = second == null ? forks.get(first.state().id) : null;
    if (fork != null) {
      for (Prover.Contest contest : contests) {
        offer(
            node,
            new Point(fork.alternative(contest.alternative()), first.stack()),
            new Point(fork.alternative(contest.rival()), first.stack()),
            node.obligation(),
            -1);
      }
    }
    if (first.state().kind != State.Kind.CHAR) {
      successors(first).forEach(next -> offer(node, next, second, passing(first, node), -1));
    } else if (second != null && second.state().kind != State.Kind.CHAR) {
      successors(second).forEach(next -> offer(node, first, next, passing(second, node), -1));
    } else {
      CharSet on =
          second == null ? first.state().on : first.state().on.intersect(second.state().on);
      List<Obligation.Move> moves = new ArrayList<>(node.obligation().moves());
      moves.removeIf(move -> !move.on().intersects(on));
      if (direct && second == null && moves.size() > 1) {
        // Such as a name that begins like no keyword.
        moves =
            List.of(
                Collections.min(
                    moves, Comparator.comparingInt(move -> move.next().moves().size())));
      }
      for (Obligation.Move move : moves) {
        offer(
            node,
            after(first),
            second == null ? null : after(second),
            move.next(),
            move.on().intersect(on).sample());
      }
    }
  }

  private static Point after(Point point) {
    return new Point(point.state().next(), point.stack());
  }

  private Obligation passing(Point point, Node node) {
    boolean requires = point.state().kind == State.Kind.REQUIRE;
    return requires ? node.obligation().and(network.obligation(point.state())) : node.obligation();
  }

  private List<Point> successors(Point point) {
    State state = point.state();
    Stack stack = point.stack();
    return switch (state.kind) {
      case CALL -> List.of(new Point(state.routine().entry, stacks.push(stack, state.next())));
      case RETURN -> List.of(new Point(stack.top(), stack.below()));
      default -> state.targets.stream().map(target -> new Point(target, stack)).toList();
    };
  }

  private void offer(
      @Nullable Node parent,
      Point first,
      @Nullable Point second,
      Obligation obligation,
      int symbol) {
    budget.spend(1);
    int length =
        (parent == null ? 0 : parent.length()) + (symbol >= 0 && symbol != CharSet.END ? 1 : 0);
    int floor = parent == null ? 0 : parent.floor();
    if (parent != null && second == null && isDetour(parent, first)) {
      if (!detours.add(
          new Key(first.state().id, context(first.stack()).id, obligation.id(), 0, 0))) {
        return;
      }
      floor = first.stack().depth;
    }
    boolean skipped = direct && parent != null && distances.isInSkip(parent.first().state());
    int cost = parent == null ? 0 : parent.cost() + (skipped ? 0 : length - parent.length());
    int left =
        second == null
            ? throughFork(first, floor)
            : Math.max(distances(first)[0], distances(second)[0]);

    if (direct && parent != null && second == null && cost + left > parent.estimate()) {
      cost += COST_OF_STRAYING;
    }
    if (left < Distances.NEVER && !obligation.isRefuted()) {
      pending.add(
          new Node(
              first,
              second,
              obligation,
              floor,
              length,
              cost,
              cost + left,
              serial++,
              symbol,
              parent));
    }
  }

  private boolean isDetour(Node from, Point to) {
    State state = from.first().state();
    return direct
        && state.kind == State.Kind.FORK
        && distances.of(to.state()) > distances.of(state)
        && !distances.isInSkip(state);
  }

  /** The open calls up to the first that still needs a character: the rest seldom matters. */
  private Stack context(Stack stack) {
    Stack context = stacks.empty;
    for (Stack rest = stack; rest.depth > 0; rest = rest.below()) {
      context = stacks.push(context, rest.top());
      if (distances.of(rest.top()) > 0) {
        break;
      }
    }
    return context;
  }

  private int throughFork(Point point, int floor) {
    Stack stack = point.stack();
    if (floor == 0 || stack.depth < floor) {
      return floor == 0 ? distances(point)[1] : Distances.NEVER;
    }
    Point caller = new Point(stack.top(), stack.below());
    return Math.min(
        Distances.sum(throughFork[point.state().id], distances(caller)[0]),
        Distances.sum(distances.of(point.state()), throughFork(caller, floor)));
  }

  /** The fewest characters up to the end of the text: by any way, and by way of the decision. */
  private int[] distances(Point point) {
    Stack stack = point.stack();
    int[] below = stackDistances.get(stack);
    if (below == null) {
      below =
          stack.depth == 0
              ? new int[] {0, Distances.NEVER}
              : distances(new Point(stack.top(), stack.below()));
      stackDistances.put(stack, below);
    }
    int own = distances.of(point.state());
    return new int[] {
      Distances.sum(own, below[0]),
      Math.min(Distances.sum(throughFork[point.state().id], below[0]), Distances.sum(own, below[1]))
    };
  }

  @SuppressWarnings("ReferenceEquality") // A side has moved just if its point is a new object.
  private Optional<Ambiguity> confirm(Node last) {
    Deque<Node> nodes = new ArrayDeque<>();
    for (Node node = last; node != null; node = node.parent()) {
      nodes.push(node);
    }
    budget.spend(nodes.size());
    StringBuilder text = new StringBuilder();
    List<Reading.Step> one = new ArrayList<>();
    List<Reading.Step> two = new ArrayList<>();
    Node previous = null;
    Fork fork = null;
    int parting = 0;
    for (Node node : nodes) {
      if (node.symbol() >= 0 && node.symbol() != CharSet.END) {
        text.appendCodePoint(node.symbol());
      }
      Point second = node.second();
      if (second != null && fork == null) {
        two.addAll(one);
        parting = one.size();
        fork = forks.get(one.get(parting - 1).state().id);
      }
      if (previous == null || previous.first() != node.first()) {
        one.add(new Reading.Step(node.first().state(), node.first().stack().depth, text.length()));
      }
      if (second != null && previous != null && previous.second() != second) {
        two.add(new Reading.Step(second.state(), second.stack().depth, text.length()));
      }
      previous = node;
    }
    Fork parted = Objects.requireNonNull(fork);
    Reading first = new Reading(text.toString(), one, parting, parted);
    Reading second = new Reading(text.toString(), two, parting, parted);
    Matches matches = new Matches(network.core, text.toString(), budget);
    // Two halves of a surrogate pair, chosen one by one, would be read as one character.
    boolean intact = text.codePointCount(0, text.length()) == last.length();
    List<State> ways = parted.state().targets;
    Prover.Contest contest =
        new Prover.Contest(
            ways.indexOf(one.get(parting).state()), ways.lastIndexOf(two.get(parting).state()));
    return intact && first.holds(matches) && second.holds(matches)
        ? Optional.of(new Ambiguity(text.toString(), first, second, contest))
        : Optional.empty();
  }
}
