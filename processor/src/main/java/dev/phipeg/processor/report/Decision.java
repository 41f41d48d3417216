package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;

/**
 * A decision as it is written.
 *
 * @param id unique on the page
 * @param term one of the copies that lowering has made of it
 */
record Decision(String id, Production production, Term term, Verdict verdict) {
  Place place() {
    return term.place();
  }

  /** Whether it is one that the operators of a rule imply. */
  boolean isImplied() {
    return production.role() == Production.Role.PREFIXED
        || (production.role() == Production.Role.CHAIN
            && term.contains(each -> each instanceof Term.Push));
  }

  boolean isGuarded() {
    return !verdict.guards().isEmpty();
  }

  boolean is(Label.Family family) {
    return verdict.label().family() == family;
  }

  /** Under the name of its rule. */
  String link() {
    return Html.link(id, Html.code(production.writtenName()));
  }

  /** Whether it is the kind of decision that a notice is about, and lies where that points. */
  boolean mayHaveCaused(Notice notice) {
    int stated = production.rule().map(rule -> rule.options().lookahead()).orElse(0);
    boolean faulty =
        switch (notice.code()) {
          case AMBIGUOUS, UNDECIDED -> verdict instanceof Verdict.Unproved;
          case LOOKAHEAD ->
              verdict instanceof Verdict.Proved proved
                  && proved.terminals().orElse(Integer.MAX_VALUE) > stated;
          default -> false;
        };
    return faulty
        && notice
            .place()
            .filter(
                at ->
                    encloses(place(), at)
                        || term.children().stream().anyMatch(way -> way.place().equals(at)))
            .isPresent();
  }

  private static boolean encloses(Place outer, Place inner) {
    return outer.site().equals(inner.site())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
