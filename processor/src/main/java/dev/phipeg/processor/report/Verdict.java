package dev.phipeg.processor.report;

import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.report.Label.Family;
import dev.phipeg.processor.witness.Ambiguity;
import dev.phipeg.processor.witness.Gap;
import dev.phipeg.processor.witness.Order;
import dev.phipeg.processor.witness.Overlap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What was found out about a decision. */
sealed interface Verdict {
  Label label();

  default List<Guarded> guards() {
    return List.of();
  }

  /** Texts with two readings that part here, of which the preference picks the first. */
  default List<Ambiguity> settled() {
    return List.of();
  }

  /**
   * A decision that is proved to have no two readings.
   *
   * @param rung the highest that any of its ways needs
   * @param terminals the least k for which it is strong-LL(k), if one was found
   * @param procedures the least k for which it is LL(kp), if one was found
   */
  record Proved(
      Proof.Rung rung, OptionalInt terminals, OptionalInt procedures, List<Guarded> guards)
      implements Verdict {
    /** The first that holds. */
    @Override
    public Label label() {
      if (rung == Proof.Rung.LL1) {
        return new Label(Family.NEXT_SYMBOL);
      } else if (terminals.isPresent()) {
        return new Label(Family.TERMINALS, terminals.getAsInt());
      } else if (procedures.isPresent()) {
        return new Label(Family.PROCEDURES, procedures.getAsInt());
      }
      return new Label(guards.isEmpty() ? Family.NO_CAPTURE : Family.REGULAR);
    }
  }

  /** The guard of one way, and a text that a plain PEG loses there. */
  record Guarded(int alternative, Proof.Guard guard, Optional<Overlap> lost) {}

  /** A decision whose proof rests on its preference. */
  record Preferred(List<Guarded> guards, List<Ambiguity> settled) implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.PREFERENCE);
    }
  }

  /**
   * A decision that the search makes.
   *
   * @param gap none if only other decisions lack a proof
   */
  record Searched(Optional<Gap> gap, List<Ambiguity> settled) implements Verdict {
    @Override
    public Label label() {
      return new Label(
          gap.map(found -> found.outOfSteps() ? Family.OUT_OF_STEPS : Family.SEARCHED)
              .orElse(Family.PROVABLE));
    }
  }

  /** A decision that lacks a proof, and may not be searched. */
  record Unproved() implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.UNPROVED);
    }
  }

  /** A checked decision that only predicates reach, where any match will do. */
  record AnyMatch() implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.ANY_MATCH);
    }
  }

  record OrderedChoice(Order order) implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.ORDERED);
    }
  }

  record OrderedRepeat() implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.ORDERED);
    }
  }

  /** Not a decision, but a predicate that the parser runs as a DFA. */
  record Automaton(Dfa dfa) implements Verdict {
    @Override
    public Label label() {
      return new Label(Family.AUTOMATON);
    }
  }
}
