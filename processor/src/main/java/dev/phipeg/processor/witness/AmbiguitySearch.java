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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest text with two readings that part at one decision. It walks from the root to
 * the decision, then along both readings to the end of the text, with whole stacks, the most
 * promising way first (A*). A text counts only once both readings are confirmed.
 */
final class AmbiguitySearch {
  /** Where texts differ only in what a nesting predicate makes of them, a few must be tried. */
  private static final int VISITS_AFTER_A_REFUTAL = 24;

  /** There is no second reading until the two have parted. */
  private record Walk(Point first, @Nullable Point second, Obligation obligation) {
    Point secondReading() {
      return second == null ? first : second;
    }

    Key key() {
      return new Key(
          first.state().id,
          first.stack().id,
          second == null ? -1 : second.state().id,
          second == null ? -1 : second.stack().id,
          obligation.id());
    }
  }

  private final Network network;
  private final Distances distances;
  private final Budget budget;
  private final boolean loop;
  private final Map<Integer, Fork> forks = new HashMap<>();
  private final List<Prover.Contest> contests;
  private final int[] throughFork;
  private final Stack.Table stacks = new Stack.Table();
  private final Map<Stack, int[]> stackDistances = new HashMap<>();

  private BestFirst<Walk> frontier = new BestFirst<>(1, false);

  private boolean refuted;

  AmbiguitySearch(
      Network network,
      Distances distances,
      Term decision,
      List<Prover.Contest> contests,
      Budget budget) {
    this.network = network;
    this.distances = distances;
    this.budget = budget;
    this.loop = decision instanceof Term.Repeat;
    this.contests = contests;
    network.forksOf(decision).forEach(fork -> forks.put(fork.state().id, fork));
    this.throughFork = distances.through(forks.values().stream().map(Fork::state).toList(), budget);
  }

  /** Throws {@link Budget.Exhausted} past its steps. */
  Optional<Ambiguity> run() {
    Optional<Ambiguity> found = search(1);
    return refuted ? search(VISITS_AFTER_A_REFUTAL) : found;
  }

  private Optional<Ambiguity> search(int maxVisits) {
    frontier = new BestFirst<>(maxVisits, false);

    offer(
        null,
        new Point(network.root, stacks.empty),
        null,
        network.obligations.free(),
        BestFirst.SILENT);
    do {
      Optional<Node<Walk>> last =
          frontier.next(
              walk -> walk.first().state().kind == State.Kind.FINAL, Walk::key, this::expand);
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
    } else {
      CharSet on =
          second == null ? first.state().on : first.state().on.intersect(second.state().on);
      for (Obligation.Move move : node.walk().obligation().moves()) {
        if (move.on().intersects(on)) {
          offer(
              node,
              first.past(),
              second == null ? null : second.past(),
              move.next(),
              network.spelling.sample(move.on().intersect(on)));
        }
      }
    }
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
    int cost = parent == null ? 0 : parent.cost() + (BestFirst.isCharacter(symbol) ? 1 : 0);
    int left =
        second == null ? distances(first)[1] : Math.max(distances(first)[0], distances(second)[0]);
    if (left < Distances.NEVER && !obligation.isRefuted()) {
      frontier.add(parent, new Walk(first, second, obligation), symbol, cost, cost + left);
    }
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
    return Ambiguity.confirmed(network.core, first, second, words.get(), loop, budget);
  }
}
