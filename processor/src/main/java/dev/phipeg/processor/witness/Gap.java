package dev.phipeg.processor.witness;

/**
 * Why a decision has no proof: two of its ways that no guard was found to tell apart.
 *
 * @param alternative the earlier way; the body of a repetition is its alternative 0
 * @param shared a text that both ways can begin with
 * @param outOfSteps whether the search ended at its step limit
 */
public record Gap(int alternative, int rival, String shared, boolean outOfSteps) {}
