package dev.phipeg.processor.witness;

import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import java.util.List;
import java.util.Optional;

/** Finds texts with two readings for the decisions of one network. */
public final class Ambiguities {
  /** In a larger network there are too many ways to a decision to try them all. */
  private static final int FEW_STATES = 1_000;

  private static final int STEPS_FOR_THE_SHORTEST = 20_000;

  private final Stepper stepper;

  public Ambiguities(Network network) {
    this(new Stepper(network));
  }

  Ambiguities(Stepper stepper) {
    this.stepper = stepper;
  }

  /** A shortest one if that is easy to find, or else a short one. */
  public Optional<Ambiguity> find(Term decision, List<Prover.Contest> contests, Budget budget) {
    Optional<Ambiguity> easy =
        stepper.network.states.size() <= FEW_STATES
            ? shortest(decision, contests, budget.share(STEPS_FOR_THE_SHORTEST))
            : Optional.empty();
    return easy.or(() -> merging(decision, contests, false, budget));
  }

  /** It tries each way through the grammar, which finds those that need a rare context. */
  public Optional<Ambiguity> shortest(Term decision, List<Prover.Contest> contests, Budget budget) {
    try {
      return new AmbiguitySearch(stepper.network, stepper.distances, decision, contests, budget)
          .run();
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** One that is no clash of words: what is a literal in one reading is so in the other. */
  public Optional<Ambiguity> ofSameWords(
      Term decision, List<Prover.Contest> contests, Budget budget) {
    return merging(decision, contests, true, budget);
  }

  private Optional<Ambiguity> merging(
      Term decision, List<Prover.Contest> contests, boolean sameWords, Budget budget) {
    try {
      return new MergeSearch(stepper, decision, sameWords, budget).run(contests);
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }
}
