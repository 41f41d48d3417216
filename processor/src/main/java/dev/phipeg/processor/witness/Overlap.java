package dev.phipeg.processor.witness;

/**
 * A whole text, in which an alternative has a match from {@code start} to {@code end} though the
 * text goes on by another.
 *
 * @param taken the index of the alternative that the text goes on by
 * @param other the index of the one that matches as well
 */
public record Overlap(String text, int start, int end, int taken, int other) {}
