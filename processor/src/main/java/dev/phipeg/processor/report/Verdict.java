package dev.phipeg.processor.report;

import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.witness.Order;
import dev.phipeg.processor.witness.Overlap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What was found out about a decision. */
sealed interface Verdict {
  /**
   * A checked decision with a proof for each way.
   *
   * @param rung the highest that any of its ways needs
   * @param terminals the least k for which it is strong-LL(k), if one was found
   */
  record Proved(Proof.Rung rung, OptionalInt terminals, List<Guarded> guards) implements Verdict {
    /** The first rung that holds. */
    String label() {
      if (rung == Proof.Rung.LL1) {
        return "LL(1)";
      } else if (terminals.isPresent()) {
        return "strong-LL(" + terminals.getAsInt() + ")";
      }
      return guards.isEmpty() ? "no capture" : "LL-regular";
    }

    /** Larger for a label that is higher on the ladder. */
    int height() {
      return rung == Proof.Rung.LL1
          ? 0
          : terminals.orElse(Short.MAX_VALUE + Math.min(1, guards.size()));
    }
  }

  /** The guard of one way, and a text that a plain PEG loses there. */
  record Guarded(int alternative, Proof.Guard guard, Optional<Overlap> lost) {}

  /** A checked decision that lacks a proof. */
  record Unproved() implements Verdict {}

  /** A checked decision that only predicates reach, where any match will do. */
  record AnyMatch() implements Verdict {}

  record OrderedChoice(Order order) implements Verdict {}

  record OrderedRepeat() implements Verdict {}

  /** Not a decision, but a predicate that the parser runs as a DFA. */
  record Automaton(Dfa dfa) implements Verdict {}
}
