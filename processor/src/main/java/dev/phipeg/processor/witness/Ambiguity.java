package dev.phipeg.processor.witness;

import dev.phipeg.processor.proof.Prover;
import java.util.Set;

/**
 * A text with two readings that part at one decision. Both have been confirmed.
 *
 * @param first the reading that takes the earlier way, as it is printed
 * @param second the one that takes its rival; never printed alike
 * @param disputed the literals that the rules match in one reading, where they do not in the other
 */
public record Ambiguity(
    String text, String first, String second, Prover.Contest contest, Set<String> disputed) {
  public boolean literalsDiffer() {
    return !disputed.isEmpty();
  }
}
