package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.proof.Plan;
import java.util.List;
import java.util.Optional;

/**
 * What a report is about.
 *
 * @param doc the Javadoc of the grammar's type, or the empty string
 * @param grammar none if there is no rule to start from
 * @param intact whether the grammar is all as it was written, with no stand-in for a broken part
 * @param draft the proofs that were found, if it is well-formed
 */
public record Subject(
    String name,
    String doc,
    Optional<Grammar> grammar,
    boolean intact,
    Optional<Plan> draft,
    List<Notice> notices) {

  /** What is proved of stand-ins says nothing about the rules, so it is dropped. */
  public Subject {
    draft = intact ? draft : Optional.empty();
    notices = List.copyOf(notices);
  }
}
