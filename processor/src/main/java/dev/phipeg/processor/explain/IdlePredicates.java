package dev.phipeg.processor.explain;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.State;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Warns of predicates whose outcome is certain where they stand. */
final class IdlePredicates {
  private static final Pattern WRITTEN = Pattern.compile("[\\s(]*[!&]");

  /** What is known of a predicate on every way to it. */
  private record Certainty(boolean holds, boolean fails, boolean bySkip) {
    static final Certainty NONE = new Certainty(false, false, false);

    Certainty and(Certainty other) {
      return new Certainty(holds && other.holds, fails && other.fails, bySkip && other.bySkip);
    }
  }

  private final Network network;
  private final LastSkip lastSkip;
  private final Map<Place, Certainty> known = new LinkedHashMap<>();

  IdlePredicates(Network network, LastSkip lastSkip) {
    this.network = network;
    this.lastSkip = lastSkip;
    for (Production production : network.core.productions()) {
      if (!network.routines.containsKey(production.name())) {
        production
            .body()
            .walk(
                term -> {
                  if (term instanceof Term.Look) {
                    known.put(term.place(), Certainty.NONE);
                  }
                });
      }
    }
  }

  /** Notes that a way reaches a state with an obligation. Lowering adds predicates of its own. */
  void note(State state, Obligation obligation) {
    if (state.term instanceof Term.Look look && WRITTEN.matcher(look.place().text()).lookingAt()) {
      Obligation skipped = lastSkip.obligation(lastSkip.at(state));
      Obligation both = obligation.and(skipped);
      Obligation sufficient = state.condition().sufficient(network);
      boolean holds = both.implies(sufficient);
      Obligation necessary = network.obligation(state);
      boolean fails = !necessary.isRefuted() && skipped.and(necessary).isRefuted();
      known.merge(
          look.place(),
          new Certainty(holds, fails, !sufficient.isFree() && skipped.implies(sufficient)),
          Certainty::and);
    }
  }

  Map<Place, Problem> problems() {
    Map<Place, Problem> problems = new LinkedHashMap<>();
    known.forEach(
        (place, certainty) -> {
          String start =
              "this predicate never "
                  + (certainty.holds() ? "fails" : "holds")
                  + " in rule "
                  + place.site().owner();
          if (certainty.holds() != certainty.fails()) {
            problems.put(
                place,
                certainty.bySkip() || certainty.fails()
                    ? Problem.of(
                        Code.UNREACHABLE,
                        place,
                        start + ", because skip has already passed over what it looks for",
                        "Move it into a @Token with what stands before it, or remove it.")
                    : Problem.of(
                        Code.UNREACHABLE,
                        place,
                        start,
                        "Change it or what stands before it, or remove it."));
          }
        });
    return problems;
  }
}
