package dev.phipeg.processor.witness;

import dev.phipeg.processor.proof.Prover;

/**
 * A text with two readings that part at one decision. Both have been confirmed.
 *
 * @param first the reading that takes the earlier way, as it is printed
 * @param second the one that takes its rival; never printed alike
 */
public record Ambiguity(String text, String first, String second, Prover.Contest contest) {}
