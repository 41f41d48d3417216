package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.Stack;
import dev.phipeg.processor.proof.State;
import dev.phipeg.processor.witness.BestFirst.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

  /**
   * @param second none until the readings have parted
   * @param floor the stack may not get shallower than this before the readings part
   */
  private record Walk(Point first, @Nullable Point second, Obligation obligation, int floor) {
    Point secondReading() {
      return second == null ? first : second;
    }

    Key key() {
      return new Key(
          first.state().id,
          first.stack().id,
          second == null ? -1 : second.state().id,
          second == null ? floor : second.stack().id,
          obligation.id());
    }
  }

  private final Network network;
  private final Distances distances;
  private final Budget whole;
  private final boolean loop;
  private final Map<Integer, Fork> forks = new HashMap<>();
  private final List<Prover.Contest> contests;
  private final int[] throughFork;
  private final Stack.Table stacks = new Stack.Table();
  private final Map<Stack, int[]> stackDistances = new HashMap<>();

  private BestFirst<Walk> frontier = new BestFirst<>(1, false);
  private final Set<Key> detours = new HashSet<>();
  private Budget budget;
  private boolean direct;

  private boolean refuted;
  private boolean sameWords;

  public AmbiguitySearch(
      Network network,
      Distances distances,
      Term decision,
      List<Prover.Contest> contests,
      Budget whole) {
    this.network = network;
    this.distances = distances;
    this.whole = whole;
    this.budget = whole;
    this.loop = decision instanceof Term.Repeat;
    this.contests = contests;
    network.forksOf(decision).forEach(fork -> forks.put(fork.state().id, fork));
    this.throughFork = distances.through(forks.values().stream().map(Fork::state).toList(), whole);
  }

  public Optional<Ambiguity> shortest(long steps) {
    return run(false, steps);
  }

  public Optional<Ambiguity> direct(long steps) {
    return run(true, steps);
  }

  /** One that is no clash of words: what is a literal in one reading is so in the other. */
  public Optional<Ambiguity> ofSameWords(long steps) {
    sameWords = true;
    return direct(steps).filter(found -> !found.literalsDiffer());
  }

  private Optional<Ambiguity> run(boolean directly, long steps) {
    direct = directly;
    refuted = false;
    budget = whole.share(steps);
    try {
      Optional<Ambiguity> found = search(1);
      return refuted ? search(VISITS_AFTER_A_REFUTAL) : found;
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  private Optional<Ambiguity> search(int maxVisits) {
    frontier = new BestFirst<>(maxVisits, false);
    detours.clear();
    offer(
        null,
        new Point(network.root, stacks.empty),
        null,
        network.obligations.free(),
        BestFirst.SILENT);
    do {
      Optional<Node<Walk>> last = frontier.next(Walk::first, Walk::key, this::expand);
      Optional<Ambiguity> found = last.flatMap(this::confirm);
      if (last.isEmpty() || found.isPresent()) {
        return found;
      }
      refuted = true;
    } while (maxVisits > 1);
    return Optional.empty();
  }

  private void expand(Node<Walk> node) {
    Point first = node.walk().first();
    Point second = node.walk().second();
    Fork fork = second == null ? forks.get(first.state().id) : null;
    if (fork != null) {
      for (Prover.Contest contest : contests) {
        offer(
            node,
            new Point(fork.alternative(contest.alternative()), first.stack()),
            new Point(fork.alternative(contest.rival()), first.stack()),
            node.walk().obligation(),
            BestFirst.SILENT);
      }
    }
    if (first.state().kind != State.Kind.CHAR) {
      first
          .successors(stacks)
          .forEach(next -> offer(node, next, second, passing(first, node), BestFirst.SILENT));
    } else if (second != null && second.state().kind != State.Kind.CHAR) {
      second
          .successors(stacks)
          .forEach(next -> offer(node, first, next, passing(second, node), BestFirst.SILENT));
    } else if (second == null || !sameWords || areAlike(first.state(), second.state())) {
      CharSet on =
          second == null ? first.state().on : first.state().on.intersect(second.state().on);
      List<Obligation.Move> moves = new ArrayList<>(node.walk().obligation().moves());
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
            first.past(),
            second == null ? null : second.past(),
            move.next(),
            network.spelling.sample(move.on().intersect(on)));
      }
    }
  }

  private static boolean areAlike(State one, State two) {
    return one.term instanceof Term.Text a
        ? two.term instanceof Term.Text b && a.text().equals(b.text())
        : !(two.term instanceof Term.Text);
  }

  private Obligation passing(Point point, Node<Walk> node) {
    boolean requires = point.state().kind == State.Kind.REQUIRE;
    return requires
        ? node.walk().obligation().and(network.obligation(point.state()))
        : node.walk().obligation();
  }

  private void offer(
      @Nullable Node<Walk> parent,
      Point first,
      @Nullable Point second,
      Obligation obligation,
      int symbol) {
    budget.spend(1);
    int floor = parent == null ? 0 : parent.walk().floor();
    if (parent != null && second == null && isDetour(parent.walk(), first)) {
      if (!detours.add(
          new Key(first.state().id, context(first.stack()).id, obligation.id(), 0, 0))) {
        return;
      }
      floor = first.stack().depth;
    }
    boolean skipped = direct && parent != null && distances.isInSkip(parent.walk().first().state());
    int cost =
        parent == null ? 0 : parent.cost() + (!skipped && BestFirst.isCharacter(symbol) ? 1 : 0);
    int left =
        second == null
            ? throughFork(first, floor)
            : Math.max(distances(first)[0], distances(second)[0]);
    if (direct && parent != null && second == null && cost + left > parent.estimate()) {
      cost += COST_OF_STRAYING;
    }
    if (left < Distances.NEVER && !obligation.isRefuted()) {
      frontier.add(parent, new Walk(first, second, obligation, floor), symbol, cost, cost + left);
    }
  }

  private boolean isDetour(Walk from, Point to) {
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
      budget.spend(1);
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
    budget.spend(1);
    Point caller = point.caller();
    return Math.min(
        Distances.sum(throughFork[point.state().id], distances(caller)[0]),
        Distances.sum(distances.of(point.state()), throughFork(caller, floor)));
  }

  /** The fewest characters up to the end of the text: by any way, and by way of the decision. */
  private int[] distances(Point point) {
    Stack stack = point.stack();
    int[] below = stackDistances.get(stack);
    if (below == null) {
      below = stack.depth == 0 ? new int[] {0, Distances.NEVER} : distances(point.caller());
      stackDistances.put(stack, below);
    }
    int own = distances.of(point.state());
    return new int[] {
      Distances.sum(own, below[0]),
      Math.min(Distances.sum(throughFork[point.state().id], below[0]), Distances.sum(own, below[1]))
    };
  }

  private Optional<Ambiguity> confirm(Node<Walk> last) {

    Optional<String> symbols = last.symbols();
    Optional<List<Spelling.Word>> words = last.words(network.spelling, budget);
    if (symbols.isEmpty() || words.isEmpty()) {
      return Optional.empty();
    }
    Node<Walk> atFork = last.last(walk -> walk.second() == null);
    Fork fork = Objects.requireNonNull(forks.get(atFork.walk().first().state().id));
    int parting = atFork.steps(Walk::first).size();
    List<Reading.Step> one = last.steps(Walk::first);
    List<Reading.Step> two = last.steps(Walk::secondReading);
    List<State> ways = fork.state().targets;
    Reading first =
        new Reading(symbols.get(), one, parting, fork, ways.indexOf(one.get(parting).state()));
    Reading second =
        new Reading(symbols.get(), two, parting, fork, ways.lastIndexOf(two.get(parting).state()));
    Matches matches = new Matches(network.core, symbols.get(), budget);
    if (!first.holds(matches) || !second.holds(matches)) {
      return Optional.empty();
    }
    List<String> printed = ReadingPrinter.printApart(first, second, words.get(), loop);
    return Optional.of(
        new Ambiguity(
            Spelling.join(words.get()),
            printed.get(0),
            printed.get(1),
            new Prover.Contest(first.way(), second.way()),
            first.disputed(second)));
  }
}
