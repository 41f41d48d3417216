package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Lowering;

/**
 * A grammar as the proofs take it.
 *
 * @param checks of its rules, over the symbols that they consume
 */
record Lowered(Checks checks, Spelling spelling) {
  /** Throws {@link ProblemException} for a grammar past a limit. */
  static Lowered of(Grammar grammar) {
    return new Lowered(Checks.run(grammar, Lowering.lower(grammar)), Spelling.CHARACTERS);
  }
}
