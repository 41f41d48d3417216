package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.proof.Prover;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A text with two readings that part at one decision. Both have been confirmed.
 *
 * @param first the reading that takes the earlier way, as it is printed
 * @param second the one that takes its rival; never printed alike
 * @param disputed the literals that the rules match in one reading, where they do not in the other
 * @param endsDiffer whether one of the two ways takes more of the text
 */
public record Ambiguity(
    String text,
    String first,
    String second,
    Prover.Contest contest,
    Set<String> disputed,
    boolean endsDiffer) {
  /** None unless all that the search for the readings took on trust is so. */
  static Optional<Ambiguity> confirmed(
      Core core,
      Reading first,
      Reading second,
      List<Spelling.Word> words,
      boolean loop,
      Budget budget) {
    Matches matches = new Matches(core, first.text(), budget);
    if (!first.holds(matches) || !second.holds(matches)) {
      return Optional.empty();
    }
    List<String> printed = ReadingPrinter.printApart(first, second, words, loop);
    return Optional.of(
        new Ambiguity(
            Spelling.join(words),
            printed.get(0),
            printed.get(1),
            new Prover.Contest(first.way(), second.way()),
            first.disputed(second),
            first.endOfWay() != second.endOfWay()));
  }

  public boolean literalsDiffer() {
    return !disputed.isEmpty();
  }
}
