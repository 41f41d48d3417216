package dev.phipeg.processor.witness;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds out whether the order of an ordered choice matters: by a proof, or by a confirmed text. */
final class Orders {
  private static final int MAX_CONTESTS = 200;
  private static final int CHEAP_TESTS_PER_STEP = 64;

  /** Of a choice in a counted repetition, only so many unrolled copies are searched. */
  private static final int MAX_COPIES = 16;

  /** How many texts that are only read differently to pass over, for one whose verdict changes. */
  private static final int PATIENCE = 12;

  private final Network network;
  private final Stepper stepper;
  private final Disjointness disjointness;
  private final Budget forProofs = new Budget(Witnesses.STEPS_IN_ALL);
  private final Budget forTexts = new Budget(Witnesses.STEPS_IN_ALL);

  /** The states at which an ordered choice forks, by its second alternative. */
  private final IdentityHashMap<Term, List<State>> forks = new IdentityHashMap<>();

  Orders(Stepper stepper) {
    this.network = stepper.network;
    this.stepper = stepper;
    this.disjointness = new Disjointness(stepper);
    for (State state : network.states) {
      Term second = state.targets.size() > 1 ? state.targets.get(1).alternative : null;
      if (second != null) {
        forks.computeIfAbsent(second, key -> new ArrayList<>()).add(state);
      }
    }
  }

  Order of(Term.Choice choice) {
    if (!hasSharedFirst(choice)) {
      return new Order.Irrelevant();
    }
    List<Prover.Contest> contests = new ArrayList<>();
    List<Term> alternatives = choice.alternatives();
    List<Fork> own =
        forks.getOrDefault(alternatives.get(1), List.of()).stream()
            .limit(MAX_COPIES)
            .map(state -> new Fork(state, end(state)))
            .toList();
    Budget budget = forProofs.share(Witnesses.STEPS_EACH);
    try {
      for (int later = 1; later < alternatives.size() && contests.size() < MAX_CONTESTS; later++) {
        budget.spend(later / CHEAP_TESTS_PER_STEP);
        for (int earlier = 0; earlier < later; earlier++) {
          if (areRivals(choice, own, earlier, later, budget)) {
            contests.add(new Prover.Contest(earlier, later));
          }
        }
      }
    } catch (Budget.Exhausted e) {
      return contests.isEmpty() ? new Order.Unknown() : example(choice, own, contests);
    }
    return contests.isEmpty() ? new Order.Irrelevant() : example(choice, own, contests);
  }

  private boolean hasSharedFirst(Term.Choice choice) {
    List<CharSet> firsts =
        choice.alternatives().stream().map(each -> network.firsts.of(each).any()).toList();
    return firsts.stream().mapToLong(CharSet::size).sum() > CharSet.unionOf(firsts).size();
  }

  private boolean areRivals(Term.Choice choice, List<Fork> own, int a, int b, Budget budget) {
    Term one = choice.alternatives().get(a);
    Term two = choice.alternatives().get(b);
    return disjointness.mayBothBegin(one, two)
        && disjointness.mayBothMatch(one, two, budget)
        && (own.isEmpty()
            || disjointness.mayBothReach(
                entry(own.get(0), a), entry(own.get(0), b), own.get(0).end(), budget));
  }

  /** Past the condition that no earlier alternative matches. */
  private static State entry(Fork fork, int index) {
    return index == 0 ? fork.alternative(0) : fork.alternative(index).next();
  }

  private Order example(Term.Choice choice, List<Fork> own, List<Prover.Contest> contests) {
    if (forTexts.isSpent()) {
      return new Order.Unknown();
    }
    List<OverlapSearch.Split> splits = new ArrayList<>();
    for (Fork fork : own) {
      for (Prover.Contest contest : contests) {
        int earlier = contest.alternative();
        int later = contest.rival();
        State first = entry(fork, earlier);
        State second = entry(fork, later);
        splits.add(new OverlapSearch.Split(fork, later, second, earlier, first));
        splits.add(
            new OverlapSearch.Split(fork, earlier, fork.alternative(earlier), later, second));
      }
    }
    Map<Prover.Contest, Core> reordered = new HashMap<>();
    List<Order> reread = new ArrayList<>();
    return new OverlapSearch(stepper, splits, forTexts)
        .<Order>first(
            (overlap, reading, position, budget) -> {
              Core other =
                  reordered.computeIfAbsent(contest(overlap), key -> reorder(choice, key, budget));
              Matches now = new Matches(network.core, reading.text(), budget);
              Matches then = new Matches(other, reading.text(), budget);
              for (String start : network.core.starts()) {
                if (now.cover(start) != then.cover(start)) {
                  Order.Effect effect = now.cover(start) ? Order.Effect.LOST : Order.Effect.GAINED;
                  return Optional.of(new Order.Matters(overlap, effect));
                }
              }
              if (overlap.taken() < overlap.other()
                  && reading.holds(now)
                  && now.exist(choice.alternatives().get(overlap.other()), position)) {
                reread.add(new Order.Matters(overlap, Order.Effect.REREAD));
              }
              return reread.size() > PATIENCE ? Optional.of(reread.get(0)) : Optional.empty();
            })
        .or(() -> reread.stream().findFirst())
        .orElseGet(Order.Unknown::new);
  }

  private static Prover.Contest contest(Overlap overlap) {
    return new Prover.Contest(
        Math.min(overlap.taken(), overlap.other()), Math.max(overlap.taken(), overlap.other()));
  }

  /** Where the alternatives meet again: the nearest state that two of them lead to. */
  private static State end(State fork) {
    Set<State> shared = onwards(fork.targets.get(0), fork);
    shared.retainAll(onwards(fork.targets.get(1), fork));
    return shared.iterator().next();
  }

  /** The states of one routine that a state leads to, nearest first. */
  private static Set<State> onwards(State from, State avoided) {
    Set<State> seen = new LinkedHashSet<>(List.of(avoided, from));
    Deque<State> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty()) {
      pending.remove().targets.stream().filter(seen::add).forEach(pending::add);
    }
    seen.remove(avoided);
    return seen;
  }

  private Core reorder(Term.Choice choice, Prover.Contest contest, Budget budget) {
    budget.spend(network.core.productions().size());
    List<Place> written = places(choice);
    return network.core.mapBodies(
        production -> production.body().rewrite(term -> reorder(term, written, contest)));
  }

  /** Changes each copy that lowering has made of the choice, as an edit of its rule would. */
  private static Term reorder(Term term, List<Place> written, Prover.Contest contest) {
    if (term instanceof Term.Choice choice && places(choice).equals(written)) {
      List<Term> alternatives = new ArrayList<>(choice.alternatives());
      alternatives.add(contest.alternative(), alternatives.remove(contest.rival()));
      return new Term.Choice(alternatives, choice.mode(), choice.place());
    }
    return term;
  }

  private static List<Place> places(Term.Choice choice) {
    return choice.alternatives().stream().map(Term::place).toList();
  }
}
