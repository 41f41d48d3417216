package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.Stack;
import dev.phipeg.processor.proof.State;
import dev.phipeg.processor.witness.BestFirst.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for short texts that go one way at a decision where another way matches too. It walks from
 * the root to the end of the text (A*), and from the decision on, a shadow walks the other way in
 * step until that has matched. Predicates that nest are taken on trust, so callers confirm a text.
 */
final class OverlapSearch {
  /**
   * One way to search.
   *
   * @param haste how much more the way ahead weighs than the way behind; 1 finds a shortest text
   * @param visits how often a point is taken up; more find the texts behind an unconfirmed one
   * @param parts how many tenths of the steps it gets
   */
  private record Pass(int haste, int visits, int parts) {}

  private static final List<Pass> PASSES =
      List.of(new Pass(1, 1, 2), new Pass(4, 1, 3), new Pass(2, 12, 5));

  /** At a fork, the text goes on at {@code way}, and the shadow at {@code shadow}. */
  record Split(Fork fork, int taken, State way, int other, State shadow) {}

  /** The ways in which a text can go on by a later alternative where an earlier one matches. */
  static List<Split> splits(List<Fork> forks, List<Prover.Contest> contests) {
    List<Split> splits = new ArrayList<>();
    for (Fork fork : forks) {
      for (Prover.Contest contest : contests) {
        splits.add(
            new Split(
                fork,
                contest.rival(),
                fork.alternative(contest.rival()),
                contest.alternative(),
                fork.alternative(contest.alternative())));
      }
    }
    return splits;
  }

  /** Makes something of a text and its reading, if they stand up. */
  interface Confirmation<T> {
    /** The overlap is in the real text, and {@code start} is its start in the reading's symbols. */
    Optional<T> apply(Overlap overlap, Reading reading, int start, Budget budget);
  }

  /** With no split the decision lies ahead; with a split but no shadow, that has matched. */
  private record Walk(
      Point main, @Nullable Split split, @Nullable Point shadow, Obligation obligation) {}

  private final Network network;
  private final Distances distances;
  private final Budget whole;
  private final Map<Integer, List<Split>> splits = new HashMap<>();
  private final List<State> forks;
  private final Stepper stepper;
  private final Map<Stack, Integer> stackDistances = new HashMap<>();
  private BestFirst<Walk> frontier = new BestFirst<>(1, true);
  private int[] throughFork = {};
  private Budget budget;
  private int haste;
  private boolean refuted;

  OverlapSearch(Stepper shared, List<Split> wanted, Budget budget) {
    this.network = shared.network;
    this.distances = shared.distances;
    this.whole = budget;
    this.budget = budget;
    this.stepper = new Stepper(shared);
    for (Split split : wanted) {
      splits.computeIfAbsent(split.fork().state().id, key -> new ArrayList<>()).add(split);
    }
    this.forks = wanted.stream().map(split -> split.fork().state()).distinct().toList();
  }

  /** The first text that is confirmed, unless the steps are used up before. */
  <T> Optional<T> first(Confirmation<T> confirm) {
    for (Pass pass : PASSES) {
      if (pass.visits() > 1 && !refuted) {
        break;
      }
      try {
        budget = whole.share(Witnesses.STEPS_EACH * pass.parts() / 10);
        haste = pass.haste();
        Optional<T> found = search(pass.visits(), confirm);
        if (found.isPresent()) {
          return found;
        }
      } catch (Budget.Exhausted e) {
        if (whole.isSpent()) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  private <T> Optional<T> search(int maxVisits, Confirmation<T> confirm) {
    frontier = new BestFirst<>(maxVisits, true);
    throughFork = throughFork.length == 0 ? distances.through(forks, whole) : throughFork;
    offer(
        null,
        new Walk(stepper.start(network.root), null, null, network.obligations.free()),
        BestFirst.SILENT);
    while (true) {
      Optional<Node<Walk>> last =
          frontier.next(
              walk -> walk.main().state().kind == State.Kind.FINAL,
              OverlapSearch::key,
              this::expand);
      Optional<T> found = last.flatMap(node -> finish(node, confirm));
      if (last.isEmpty() || found.isPresent()) {
        return found;
      }
      refuted = true;
    }
  }

  private static Key key(Walk walk) {
    Point shadow = walk.shadow();
    return new Key(
        walk.main().state().id,
        walk.main().stack().id,
        shadow != null ? shadow.state().id : walk.split() == null ? -1 : -2,
        shadow != null ? shadow.stack().id : -1,
        walk.obligation().id());
  }

  private void expand(Node<Walk> node) {
    Point main = node.walk().main();
    Split split = node.walk().split();
    Point shadow = node.walk().shadow();
    Obligation obligation = node.walk().obligation();
    if (split == null) {
      for (Split each : splits.getOrDefault(main.state().id, List.of())) {
        Point other = stepper.start(each.shadow());
        offer(
            node,
            new Walk(new Point(each.way(), main.stack()), each, other, obligation),
            BestFirst.SILENT);
      }
    }
    if (shadow != null && shadow.isAt(Objects.requireNonNull(split).fork().end())) {
      offer(node, new Walk(main, split, null, obligation), BestFirst.SILENT);
    } else if (shadow != null && shadow.state().kind != State.Kind.CHAR) {
      Obligation after = stepper.passing(shadow, obligation);
      stepper
          .successors(shadow)
          .forEach(next -> offer(node, new Walk(main, split, next, after), BestFirst.SILENT));
    } else if (main.state().kind != State.Kind.CHAR) {
      Obligation after = stepper.passing(main, obligation);
      stepper
          .successors(main)
          .forEach(next -> offer(node, new Walk(next, split, shadow, after), BestFirst.SILENT));
    } else {
      CharSet on = shadow == null ? main.state().on : main.state().on.intersect(shadow.state().on);
      for (Obligation.Move move : obligation.moves()) {
        if (move.on().intersects(on)) {
          Walk next =
              new Walk(main.past(), split, shadow == null ? null : shadow.past(), move.next());
          offer(node, next, network.spelling.sample(move.on().intersect(on)));
        }
      }
    }
  }

  private void offer(@Nullable Node<Walk> parent, Walk walk, int symbol) {
    budget.spend(1);
    int length = (parent == null ? 0 : parent.length()) + (BestFirst.isCharacter(symbol) ? 1 : 0);
    Split split = walk.split();
    Point shadow = walk.shadow();
    int left = split == null ? distanceByFork(walk.main()) : stepper.distance(walk.main());
    if (split != null && shadow != null) {
      State end = split.fork().end();
      if (!stepper.next(shadow, end).intersects(stepper.next(walk.main()))) {
        return;
      }
      // In a haste, a step that brings either walk nearer to its end is progress.
      left = Math.max(left, stepper.distance(shadow, end) + (haste > 1 ? left : 0));
    }
    if (left < Distances.NEVER && !walk.obligation().isRefuted()) {
      frontier.add(parent, walk, symbol, length, length + haste * left);
    }
  }

  /** The fewest characters up to the end of the text, by way of the decision. */
  private int distanceByFork(Point point) {
    Stack stack = point.stack();
    int own = distances.of(point.state());
    Integer below = stackDistances.get(stack);
    if (below == null) {
      below = stack.depth == 0 ? Distances.NEVER : distanceByFork(point.caller());
      stackDistances.put(stack, below);
    }
    return Math.min(
        Distances.sum(throughFork[point.state().id], stepper.distance(point) - own),
        Distances.sum(own, below));
  }

  private <T> Optional<T> finish(Node<Walk> last, Confirmation<T> confirm) {

    Optional<String> symbols = last.symbols();
    Optional<List<Spelling.Word>> spelled = last.words(network.spelling, budget);
    if (symbols.isEmpty() || spelled.isEmpty()) {
      return Optional.empty();
    }
    List<Spelling.Word> words = spelled.get();
    Split split = Objects.requireNonNull(last.walk().split());
    Node<Walk> atFork = last.last(walk -> walk.split() == null);
    int end = last.last(walk -> walk.shadow() != null).length();
    Overlap overlap =
        new Overlap(
            Spelling.join(words),
            Spelling.join(words.subList(0, atFork.length())).length(),
            Spelling.join(words.subList(0, end)).length(),
            split.taken(),
            split.other());
    Reading reading =
        new Reading(
            symbols.get(),
            last.steps(Walk::main),
            atFork.steps(Walk::main).size(),
            split.fork(),
            split.taken());
    return confirm.apply(
        overlap, reading, symbols.get().offsetByCodePoints(0, atFork.length()), budget);
  }
}
