package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.Optional;

/**
 * A decision that is not proved, with a problem that does not yet say what to do.
 *
 * @param example the text with two readings, if there is one
 */
public record Failure(
    Production production, Term decision, Problem problem, Optional<String> example) {}
