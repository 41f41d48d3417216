package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.State;
import dev.phipeg.processor.witness.BestFirst.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Two readings of a whole text as the states that they pass, with the characters, and the matches
 * of the calls that both make, still to be chosen. It chooses them so that all conditions hold.
 */
final class Sketch {
  /**
   * A step of one reading or of both.
   *
   * @param whole whether a call is passed with all that it matches, rather than entered
   */
  record Stroke(@Nullable State first, @Nullable State second, boolean whole) {
    static Stroke ofBoth(State state, boolean whole) {
      return new Stroke(state, state, whole);
    }

    State any() {
      return first != null ? first : Objects.requireNonNull(second);
    }

    boolean passesACall() {
      return whole && any().kind == State.Kind.CALL;
    }
  }

  /** At a stroke, or with {@code inside}, at a point in the call that it passes. */
  private record Walk(int index, Point point, boolean inside, Obligation obligation) {
    Key key() {
      return new Key(index, point.state().id, point.stack().id, inside ? 1 : 0, obligation.id());
    }
  }

  private final Stepper stepper;
  private final List<Stroke> strokes;
  private final Budget budget;
  private final int[] lengthsFrom;
  private final BestFirst<Walk> frontier = new BestFirst<>(1, true);

  /** The last stroke is the final state. */
  Sketch(Stepper stepper, List<Stroke> strokes, Budget budget) {
    this.stepper = stepper;
    this.strokes = strokes;
    this.budget = budget;
    this.lengthsFrom = new int[strokes.size() + 1];
    for (int i = strokes.size() - 1; i >= 0; i--) {
      Stroke stroke = strokes.get(i);
      boolean consumes = stroke.passesACall() || stroke.any().kind == State.Kind.CHAR;
      lengthsFrom[i] =
          Distances.sum(
              lengthsFrom[i + 1], consumes ? stepper.surroundings().length(stroke.any()) : 0);
    }
  }

  /**
   * None if no text fits. Throws {@link Budget.Exhausted} if it takes too long to tell.
   *
   * @param parting the index of the first stroke after the fork
   */
  Optional<Ambiguity> fill(int parting, Fork fork, Prover.Contest contest, boolean loop) {
    offer(null, at(0, stepper.network.obligations.free()), BestFirst.SILENT);
    Optional<Node<Walk>> last =
        frontier.next(
            walk -> walk.point().state().kind == State.Kind.FINAL, Walk::key, this::expand);
    Optional<String> symbols = last.flatMap(Node::symbols);
    if (last.isEmpty() || symbols.isEmpty()) {
      return Optional.empty();
    }
    List<Node<Walk>> trail = last.get().trail();
    int shared = (int) trail.stream().filter(node -> node.walk().index() < parting).count();
    Reading first =
        new Reading(
            symbols.get(), steps(trail, Stroke::first), shared, fork, contest.alternative());
    Reading second =
        new Reading(symbols.get(), steps(trail, Stroke::second), shared, fork, contest.rival());
    return last.get()
        .words(stepper.network.spelling, budget)
        .flatMap(
            words -> Ambiguity.confirmed(stepper.network.core, first, second, words, loop, budget));
  }

  private List<Reading.Step> steps(List<Node<Walk>> trail, Function<Stroke, @Nullable State> side) {
    List<Reading.Step> steps = new ArrayList<>();
    int depth = 0;
    int position = 0;
    for (Node<Walk> node : trail) {
      position += BestFirst.isCharacter(node.symbol()) ? Character.charCount(node.symbol()) : 0;
      Walk walk = node.walk();
      State state = walk.inside() ? walk.point().state() : side.apply(strokes.get(walk.index()));
      if (state != null) {
        steps.add(new Reading.Step(state, depth, position));
        depth += state.kind == State.Kind.CALL ? 1 : state.kind == State.Kind.RETURN ? -1 : 0;
      }
    }
    return steps;
  }

  private Walk at(int index, Obligation obligation) {
    return new Walk(index, stepper.start(strokes.get(index).any()), false, obligation);
  }

  private void expand(Node<Walk> node) {
    Walk walk = node.walk();
    Stroke stroke = strokes.get(walk.index());
    Point point = walk.point();
    State state = point.state();
    Obligation after = stepper.passing(point, walk.obligation());
    if (state.kind == State.Kind.CHAR) {
      State other = stroke.second();
      CharSet on = walk.inside() || other == null ? state.on : state.on.intersect(other.on);
      for (Obligation.Move move : after.moves()) {
        if (move.on().intersects(on)) {
          offer(
              node,
              walk.inside()
                  ? new Walk(walk.index(), point.past(), true, move.next())
                  : at(walk.index() + 1, move.next()),
              stepper.network.spelling.sample(move.on().intersect(on)));
        }
      }
    } else if (!walk.inside() && stroke.passesACall()) {
      offer(
          node,
          new Walk(walk.index(), stepper.start(state.routine().entry), true, after),
          BestFirst.SILENT);
    } else if (!walk.inside() || (state.kind == State.Kind.RETURN && point.stack().depth == 0)) {
      offer(node, at(walk.index() + 1, after), BestFirst.SILENT);
    } else {
      for (Point next : stepper.successors(point)) {
        offer(node, new Walk(walk.index(), next, true, after), BestFirst.SILENT);
      }
    }
  }

  /** The way ahead weighs double, so that a blank in one place does not reopen all before it. */
  private void offer(@Nullable Node<Walk> parent, Walk walk, int symbol) {
    budget.spend(1);
    int length = (parent == null ? 0 : parent.length()) + (BestFirst.isCharacter(symbol) ? 1 : 0);
    int left =
        walk.inside()
            ? Distances.sum(stepper.distance(walk.point()), lengthsFrom[walk.index() + 1])
            : lengthsFrom[walk.index()];
    if (left < Distances.NEVER && !walk.obligation().isRefuted()) {
      frontier.add(parent, walk, symbol, length, length + 2 * left);
    }
  }
}
