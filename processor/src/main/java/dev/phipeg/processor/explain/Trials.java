package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.witness.Language;
import java.util.Optional;
import java.util.Set;

/** Tries changes to a grammar, as far as the steps for that go. */
public interface Trials {
  /**
   * A changed grammar that has no new fault.
   *
   * @param unproved the decisions that still have no proof, or of which that is not known
   */
  record Outcome(Set<Spot> unproved, Language language) {}

  /** Whether a decision and its copies are proved if they are preferred, and all else stays. */
  boolean provesIfPreferred(Conflict conflict);

  /**
   * None if the change brings a new fault, or the steps do not suffice to tell.
   *
   * @param aims the decisions that it is meant to settle
   */
  Optional<Outcome> run(Grammar changed, Set<Spot> aims);
}
