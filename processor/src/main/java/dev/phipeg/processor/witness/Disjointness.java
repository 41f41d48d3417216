package dev.phipeg.processor.witness;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** Proves that two alternatives never both match at one place. Where it cannot, they may. */
final class Disjointness {
  private static final int STEPS_PER_WALK = 10_000;

  private record Pair(Point one, Point two, Obligation obligation) {}

  private final Network network;
  private final Stepper shared;

  Disjointness(Stepper shared) {
    this.network = shared.network;
    this.shared = shared;
  }

  boolean mayBothBegin(Term a, Term b) {
    return network.firsts.of(a).any().intersects(network.firsts.of(b).any());
  }

  /** Exact for regular terms, as far as their DFAs can be built. */
  boolean mayBothMatch(Term a, Term b, Budget budget) {
    budget.spend(1);
    if (network.prefixes.differ(a, b) || network.prefixes.contradict(a, b)) {
      return false;
    }
    return matching(a).and(matching(b)).canBeMet(budget);
  }

  private Obligation matching(Term term) {
    Dfa dfa =
        network.automata.matching(term).orElseGet(() -> Dfa.next(network.firsts.of(term).any()));
    return network.obligations.of(dfa, dfa.start());
  }

  /** For terms that nest: walks both in step, and sees whether every way dies before the end. */
  boolean mayBothReach(State one, State two, State end, Budget whole) {
    Budget budget = whole.share(STEPS_PER_WALK);
    Stepper stepper = new Stepper(shared);
    Set<Key> seen = new HashSet<>();
    Deque<Pair> pending = new ArrayDeque<>();
    pending.add(new Pair(stepper.start(one), stepper.start(two), network.obligations.free()));
    try {
      while (!pending.isEmpty()) {
        budget.spend(1);
        Pair pair = pending.remove();
        Point a = pair.one();
        Point b = pair.two();
        Obligation obligation = pair.obligation();
        Key key = new Key(a.state().id, a.stack().id, b.state().id, b.stack().id, obligation.id());
        if (obligation.isRefuted()
            || !seen.add(key)
            || !stepper.next(a, end).intersects(stepper.next(b, end))) {
          continue;
        } else if (a.isAt(end)
            ? b.isAt(end) || obligation.isFree()
            : b.isAt(end) && obligation.isFree()) {
          return true;
        }
        expand(pair, end, stepper, pending);
      }
      return false;
    } catch (Budget.Exhausted e) {
      return true;
    }
  }

  /** A side that has matched stays where it is, and lets the other consume anything. */
  private static void expand(Pair pair, State end, Stepper stepper, Deque<Pair> pending) {
    Point a = pair.one();
    Point b = pair.two();
    if (!a.isAt(end) && a.state().kind != State.Kind.CHAR) {
      Obligation after = stepper.passing(a, pair.obligation());
      stepper.successors(a).forEach(next -> pending.add(new Pair(next, b, after)));
    } else if (!b.isAt(end) && b.state().kind != State.Kind.CHAR) {
      Obligation after = stepper.passing(b, pair.obligation());
      stepper.successors(b).forEach(next -> pending.add(new Pair(a, next, after)));
    } else {
      CharSet on = consumed(a, end).intersect(consumed(b, end));
      for (Obligation.Move move : pair.obligation().moves()) {
        if (move.on().intersects(on)) {
          pending.add(
              new Pair(a.isAt(end) ? a : a.past(), b.isAt(end) ? b : b.past(), move.next()));
        }
      }
    }
  }

  private static CharSet consumed(Point point, State end) {
    return point.isAt(end) ? CharSet.ANY : point.state().on;
  }
}
