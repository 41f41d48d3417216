package dev.phipeg.processor.explain;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Ambiguity;
import java.util.Optional;

/**
 * A decision that has no proof.
 *
 * @param ambiguity a text with two readings that part there, if it is checked and one was found
 */
public record Conflict(
    Production production, Term decision, Prover.Verdict verdict, Optional<Ambiguity> ambiguity) {
  public Spot spot() {
    return Spot.of(production, decision);
  }

  public boolean isAmbiguous() {
    return ambiguity.isPresent();
  }

  public Conflict with(Prover.Verdict other) {
    return new Conflict(production, decision, other, ambiguity);
  }

  public Conflict with(Optional<Ambiguity> other) {
    return new Conflict(production, decision, verdict, other);
  }
}
