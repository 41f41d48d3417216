package dev.phipeg.processor.bind;

import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.Member;

/** Why a member cannot be the rule or the operator that it is declared to be. */
final class DeclarationException extends Exception {
  private static final long serialVersionUID = 1;

  private final String fault;
  private final String remedy;

  /** The fault goes on from the member's name, as in "is private". */
  DeclarationException(String fault, String remedy) {
    super(fault, null, false, false);
    this.fault = fault;
    this.remedy = remedy;
  }

  void report(Member member, Faults faults) {
    faults.declaration(member.anchor(), member + " " + fault, remedy);
  }
}
