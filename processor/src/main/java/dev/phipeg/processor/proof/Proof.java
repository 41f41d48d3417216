package dev.phipeg.processor.proof;

import dev.phipeg.processor.ir.Dfa;
import java.util.Optional;

/**
 * Why an alternative of a checked choice, or "once more" in a checked repetition, is never taken in
 * place of a later one.
 *
 * @param guard what has to be tested for that, if anything
 * @param preferred whether the rung only holds once the later ways that would lose are left out
 */
public record Proof(Rung rung, Optional<Guard> guard, boolean preferred) {
  public Proof(Rung rung, Optional<Guard> guard) {
    this(rung, guard, false);
  }

  /**
   * The condition that holds. Whether it is also strong-LL(k), {@link Plan#terminalsNeeded} says.
   */
  public enum Rung {
    /** The next character decides. */
    LL1,
    /** Where it matches at all, no later alternative leads to an accepted text. */
    NO_CAPTURE,
    /** A regular set of the texts that can follow decides. */
    LL_REGULAR
  }

  /** A test of the rest of the text, before the alternative (Φb) or after it (Φa). */
  public record Guard(Dfa dfa, boolean before) {}
}
