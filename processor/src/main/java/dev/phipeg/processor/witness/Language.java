package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;

/** The texts that a well-formed grammar accepts, by any of its start rules. */
public record Language(Core core, Spelling spelling) {
  /** Throws {@link Budget.Exhausted} if it takes too long to tell. */
  public boolean contains(String text, Budget budget) {
    budget.spend(text.length());
    return spelling
        .symbols(text)
        .map(symbols -> new Matches(core, symbols, budget))
        .filter(matches -> core.starts().stream().anyMatch(matches::cover))
        .isPresent();
  }
}
