package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a short text with two readings, in a grammar of any size. It starts at the decision,
 * and walks both ways in step until they stand at one point again (A*). Who has called is guessed
 * only when a way returns, and a call that both make is one step. A {@link Sketch} then makes a
 * whole text of that, which may not be the shortest.
 */
final class MergeSearch {
  /** Two ways seldom part inside a call that both make. */
  private static final int COST_OF_ENTERING = 3;

  private static final int STEPS_PER_SKETCH = 20_000;

  /** Where the readings part. */
  private record Origin(Fork fork, Prover.Contest contest) {}

  /**
   * Both stacks end in the routine of {@code outermost}, whose callers are not known yet.
   *
   * @param outermost the last call that was guessed, or else the state of the fork
   * @param stroke the step that has led here
   */
  private record Walk(
      Point first,
      Point second,
      Obligation obligation,
      State outermost,
      Sketch.Stroke stroke,
      Origin origin) {

    Key key() {
      return new Key(
          first.state().id,
          first.stack().id,
          second.state().id,
          second.stack().id,
          obligation.id());
    }

    boolean isMerged() {
      return first.state().id == second.state().id && first.stack().id == second.stack().id;
    }
  }

  private final Network network;
  private final Stepper stepper;
  private final Surroundings surroundings;
  private final Term decision;
  private final boolean sameWords;
  private final Budget budget;
  private final BestFirst<Walk> frontier = new BestFirst<>(1, true);

  /** With {@code sameWords}, what is a literal in one reading is so in the other. */
  MergeSearch(Stepper shared, Term decision, boolean sameWords, Budget budget) {
    this.network = shared.network;
    this.stepper = new Stepper(shared);
    this.surroundings = shared.surroundings();
    this.decision = decision;
    this.sameWords = sameWords;
    this.budget = budget;
  }

  /** Throws {@link Budget.Exhausted} past its steps. */
  Optional<Ambiguity> run(List<Prover.Contest> contests) {
    for (Fork fork : network.forksOf(decision)) {
      for (Prover.Contest contest : contests) {
        offer(
            null,
            new Walk(
                stepper.start(fork.alternative(contest.alternative())),
                stepper.start(fork.alternative(contest.rival())),
                network.obligations.free(),
                fork.state(),
                Sketch.Stroke.ofBoth(fork.state(), false),
                new Origin(fork, contest)),
            surroundings.before(fork.state()));
      }
    }
    while (true) {
      Optional<Node<Walk>> merged = frontier.next(Walk::isMerged, Walk::key, this::expand);
      Optional<Ambiguity> found = merged.flatMap(this::fill);
      if (merged.isEmpty() || found.isPresent()) {
        return found;
      }
    }
  }

  private void expand(Node<Walk> node) {
    Point first = node.walk().first();
    Point second = node.walk().second();
    State one = first.state();
    State two = second.state();
    if (isSilent(first) || isSilent(second)) {
      advance(node, isSilent(first), 0);
    } else if (one.kind == State.Kind.RETURN || two.kind == State.Kind.RETURN) {
      guessCallers(node, one.kind == State.Kind.RETURN);
    } else if (one.kind == State.Kind.CHAR && two.kind == State.Kind.CHAR) {
      consume(node);
    } else if (one.kind == two.kind && one.routine().equals(two.routine())) {
      past(node, network.obligations.free(), surroundings.length(one));
      advance(node, true, COST_OF_ENTERING);
    } else {
      advance(node, rank(one) >= rank(two), 0);
    }
  }

  /** Whether it can go on without consuming, calling, or knowing who has called. */
  private static boolean isSilent(Point point) {
    return point.state().kind == State.Kind.RETURN
        ? point.stack().depth > 0
        : !point.state().isWaiting();
  }

  /** A caller ranks above what it calls first, so entering it may bring both ways to one call. */
  private int rank(State waiting) {
    return waiting.kind == State.Kind.CHAR
        ? -1
        : waiting.routine().isSkip()
            ? Integer.MAX_VALUE
            : network.leftCalls.rank(waiting.routine().name());
  }

  private void advance(Node<Walk> node, boolean firstMoves, int cost) {
    Walk walk = node.walk();
    Point point = firstMoves ? walk.first() : walk.second();
    Obligation after = stepper.passing(point, walk.obligation());
    for (Point next : stepper.successors(point)) {
      Point other = firstMoves ? walk.second() : walk.first();
      offer(node, moved(walk, firstMoves, next, other, after, walk.outermost()), cost);
    }
  }

  private void guessCallers(Node<Walk> node, boolean firstReturns) {
    Walk walk = node.walk();
    State exit = (firstReturns ? walk.first() : walk.second()).state();
    Point other = firstReturns ? walk.second() : walk.first();
    CharSet wanted = stepper.next(other);
    for (State call : surroundings.callsOf(exit.routine())) {
      budget.spend(1);
      if (network.lookahead(call.next()).intersects(wanted)) {
        budget.spend(other.stack().depth / 4);
        Point returned = stepper.start(call.next());
        Point called = stepper.within(other, call.next());
        offer(
            node,
            moved(walk, firstReturns, returned, called, walk.obligation(), call),
            surroundings.before(call));
      }
    }
  }

  private static Walk moved(
      Walk from, boolean firstMoves, Point next, Point other, Obligation after, State outermost) {
    return new Walk(
        firstMoves ? next : other,
        firstMoves ? other : next,
        after,
        outermost,
        firstMoves
            ? new Sketch.Stroke(from.first().state(), null, false)
            : new Sketch.Stroke(null, from.second().state(), false),
        from.origin());
  }

  private void consume(Node<Walk> node) {
    State one = node.walk().first().state();
    State two = node.walk().second().state();
    CharSet on = one.on.intersect(two.on);
    for (Obligation.Move move : node.walk().obligation().moves()) {
      if (move.on().intersects(on) && (!sameWords || literal(one).equals(literal(two)))) {
        past(node, move.next(), 1);
      }
    }
  }

  private static String literal(State state) {
    return state.term instanceof Term.Text literal ? literal.text() : "";
  }

  private void past(Node<Walk> node, Obligation after, int length) {
    Walk walk = node.walk();
    Sketch.Stroke stroke = new Sketch.Stroke(walk.first().state(), walk.second().state(), true);
    offer(
        node,
        new Walk(
            walk.first().past(),
            walk.second().past(),
            after,
            walk.outermost(),
            stroke,
            walk.origin()),
        length);
  }

  private void offer(@Nullable Node<Walk> parent, Walk walk, int more) {
    budget.spend(1);
    if (walk.obligation().isRefuted()
        || !stepper.next(walk.first()).intersects(stepper.next(walk.second()))) {
      return;
    }
    int cost = Distances.sum(parent == null ? 0 : parent.cost(), more);
    int left = Math.max(stepper.distance(walk.first()), stepper.distance(walk.second()));
    int estimate = Distances.sum(cost, left);
    if (Distances.sum(estimate, surroundings.around(walk.outermost())) < Distances.NEVER) {
      frontier.add(parent, walk, BestFirst.SILENT, cost, estimate);
    }
  }

  private Optional<Ambiguity> fill(Node<Walk> merged) {
    Walk last = merged.walk();
    List<Walk> walks = merged.trail().stream().map(Node::walk).toList();
    List<State> outer = surroundings.callsAround(last.outermost());

    // From the fork outwards: the calls that were guessed, and those that make the text whole.
    List<State> open = new ArrayList<>();
    for (int i = 0; i < walks.size(); i++) {
      Sketch.Stroke stroke = walks.get(i).stroke();
      Walk before = walks.get(Math.max(0, i - 1));
      Point from = stroke.first() != null ? before.first() : before.second();
      if (i == 0 || (stroke.any().kind == State.Kind.RETURN && from.stack().depth == 0)) {
        open.add(walks.get(i).outermost());
      }
    }
    open.addAll(outer);

    List<Sketch.Stroke> strokes = new ArrayList<>();
    for (int i = open.size() - 1; i >= 0; i--) {
      add(surroundings.wayTo(open.get(i)), strokes);
      strokes.add(Sketch.Stroke.ofBoth(open.get(i), false));
    }
    int parting = strokes.size();
    walks.stream().skip(1).map(Walk::stroke).forEach(strokes::add);
    add(surroundings.wayFrom(last.first().state()), strokes);
    for (Stack rest = last.first().stack(); rest.depth > 0; rest = rest.below()) {
      add(surroundings.wayFrom(rest.top()), strokes);
    }
    outer.forEach(call -> add(surroundings.wayFrom(call.next()), strokes));

    budget.spend(strokes.size());
    try {
      Origin origin = last.origin();
      return new Sketch(stepper, strokes, budget.share(STEPS_PER_SKETCH))
          .fill(parting, origin.fork(), origin.contest(), decision instanceof Term.Repeat)
          .filter(found -> !sameWords || !found.literalsDiffer());
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  private static void add(List<State> way, List<Sketch.Stroke> strokes) {
    way.forEach(state -> strokes.add(Sketch.Stroke.ofBoth(state, true)));
  }
}
