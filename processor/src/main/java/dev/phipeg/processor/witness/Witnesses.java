package dev.phipeg.processor.witness;

import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Fork;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.TerminalLookahead;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What explains the decisions of a plan to people, and no parser needs. Each kind of search has a
 * number of steps for one decision, and one for the whole grammar.
 */
public final class Witnesses {
  static final long STEPS_EACH = 100_000;
  static final long STEPS_IN_ALL = 3_000_000;

  private final Plan plan;
  private final Network network;
  private final Stepper stepper;
  private final TerminalLookahead terminals;
  private final Orders orders;
  private final Core plainPeg;
  private final Budget forTerminals = new Budget(STEPS_IN_ALL);
  private final Budget forTexts = new Budget(STEPS_IN_ALL);
  private final Budget forGaps = new Budget(STEPS_IN_ALL);
  private final Budget forGlances = new Budget(STEPS_IN_ALL);
  private final Budget forSettled = new Budget(STEPS_IN_ALL);

  public Witnesses(Plan plan) {
    this.plan = plan;
    this.network = plan.network;
    this.stepper = new Stepper(network);
    this.terminals = new TerminalLookahead(network, new Prover(network, forTerminals));
    this.orders = new Orders(stepper);
    this.plainPeg = network.core.mapBodies(production -> production.body().rewrite(Plan::ordered));
  }

  /** False for a checked decision that only predicates reach, where any match will do. */
  public boolean needsProof(Term decision) {
    return !network.forksOf(decision).isEmpty();
  }

  /** The least k up to 16 for which a checked decision is strong-LL(k), if one is found. */
  public OptionalInt terminalsNeeded(Term decision) {
    return terminals
        .of(
            decision,
            network.forksOf(decision),
            TerminalLookahead.MAX_K,
            forTerminals.share(STEPS_EACH))
        .k();
  }

  /**
   * A text that the grammar accepts by a later way, where this alternative matches too, and that
   * the same rules refuse as a plain PEG. The body of a repetition is its alternative 0.
   */
  public Optional<Overlap> lostText(Term decision, int alternative) {
    if (forTexts.isSpent()) {
      return Optional.empty();
    }
    int ways = decision instanceof Term.Repeat ? 2 : decision.children().size();
    List<OverlapSearch.Split> splits =
        OverlapSearch.splits(
            network.forksOf(decision),
            IntStream.range(alternative + 1, ways)
                .mapToObj(later -> new Prover.Contest(alternative, later))
                .toList());
    Term own = decision.children().get(alternative);
    return new OverlapSearch(stepper, splits, forTexts)
        .first(
            (overlap, reading, position, budget) -> {
              Matches meant = new Matches(network.core, reading.text(), budget);
              Matches plain = new Matches(plainPeg, reading.text(), budget);
              boolean lost =
                  reading.holds(meant)
                      && meant.exist(own, position)
                      && network.core.starts().stream()
                          .anyMatch(start -> meant.cover(start) && !plain.cover(start));
              return lost ? Optional.of(overlap) : Optional.empty();
            });
  }

  /**
   * For a plan that is searched: none if short searches prove the decision, were it the only one.
   * Once the steps are used up, the rest have a gap unless they need no search.
   */
  public Optional<Gap> gap(Term decision) {
    Prover prover = new Prover(network, forGaps.share(STEPS_EACH));
    Prover.Verdict verdict = glance(prover, decision);
    return verdict.isProved()
        ? Optional.empty()
        : Optional.of(
            new Gap(
                verdict.failedAlternative(),
                verdict.rivals().get(0),
                prover.sharedPrefix(network.forksOf(decision), verdict, forTexts),
                verdict.outOfSteps()));
  }

  private Prover.Verdict glance(Prover prover, Term decision) {
    List<Fork> forks = network.forksOf(decision);
    return prover.glance(decision, forks, prover.prove(decision, forks));
  }

  /** For each way of a preferred decision that wins by its place, a text that shows it. */
  public List<Ambiguity> settled(Term decision) {
    if (forSettled.isSpent() || !Prover.isPreferred(decision)) {
      return List.of();
    }
    List<Proof> proofs =
        plan.isSearched()
            ? glance(Prover.checking(network, forGlances.share(STEPS_EACH / 2)), decision).proofs()
            : plan.proofs(decision);
    Map<Integer, List<Prover.Contest>> byWinner = new TreeMap<>();
    for (Prover.Contest contest :
        new Prover(network, forSettled).contests(decision, network.forksOf(decision), 0)) {
      if (contest.alternative() >= proofs.size() || proofs.get(contest.alternative()).preferred()) {
        byWinner.computeIfAbsent(contest.alternative(), key -> new ArrayList<>()).add(contest);
      }
    }
    Budget budget = forSettled.share(STEPS_EACH * 2);
    return byWinner.values().stream()
        .flatMap(
            contests ->
                new Ambiguities(stepper)
                    .find(decision, contests, budget.share(STEPS_EACH / 2)).stream())
        .toList();
  }

  /**
   * The least k up to 4 for which a checked decision is seen to be LL(kp): it needs no guard, since
   * its ways differ within their first k procedures.
   */
  public OptionalInt proceduresNeeded(Term decision) {
    return plan.proofs(decision).stream()
            .anyMatch(proof -> proof.guard().isPresent() || proof.preferred())
        ? OptionalInt.empty()
        : new FirstProcedures(stepper).needed(decision, forTerminals.share(STEPS_EACH));
  }

  /** For an ordered choice. */
  public Order order(Term.Choice choice) {
    return orders.of(choice);
  }
}
