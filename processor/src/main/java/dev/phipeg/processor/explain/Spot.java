package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;

/**
 * What a decision has in common with its copies, and with itself in a changed grammar.
 *
 * @param rounds the most that a repetition may make; 0 for a choice
 */
public record Spot(Place place, Production.Role role, int rounds) {
  public static Spot of(Production production, Term decision) {
    return new Spot(
        decision.place(), production.role(), decision instanceof Term.Repeat loop ? loop.max() : 0);
  }
}
