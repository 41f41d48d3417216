package dev.phipeg.processor.explain;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Routine;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Warns of terms that can never match where they stand. It follows the obligations through each
 * routine, and forgets them at a call that nests, so it errs by keeping silent.
 */
public final class Unreachable {
  private static final int STEPS_PER_ROUTINE = 20_000;

  /**
   * @param cause the last state that added to the obligation
   * @param skips the last calls, the latest first, as far as they end in a skip
   */
  private record Visit(
      State state, Obligation obligation, @Nullable State cause, List<State> skips) {}

  private final Network network;
  private final Budget whole;
  private final LastSkip lastSkip;
  private final IdlePredicates predicates;
  private final Map<Key, List<Obligation>> exits = new HashMap<>();
  private final Map<Place, Visit> blocked = new LinkedHashMap<>();
  private final Set<Place> matched = new HashSet<>();
  private final Map<Place, Term> repeated = new LinkedHashMap<>();

  private Unreachable(Network network, Budget whole) {
    this.network = network;
    this.whole = whole;
    this.lastSkip = new LastSkip(network);
    this.predicates = new IdlePredicates(network, lastSkip);
  }

  public static List<Problem> check(Network network, Budget budget) {
    Unreachable pass = new Unreachable(network, budget);
    Set<String> rulesInDoubt = new HashSet<>();
    for (Routine routine : network.routines.values()) {
      try {
        pass.explore(routine, network.obligations.free(), true, budget.share(STEPS_PER_ROUTINE));
      } catch (Budget.Exhausted e) {
        routine.production.body().walk(term -> rulesInDoubt.add(term.place().site().id()));
      }
    }
    Map<Place, Problem> problems = new LinkedHashMap<>();
    pass.blocked.forEach(
        (place, visit) -> {
          if (!pass.matched.contains(place)
              && !rulesInDoubt.contains(place.site().id())
              && visit.cause() != null) {
            problems.put(place, pass.hidden(place, visit.cause(), !visit.skips().isEmpty()));
          }
        });
    pass.predicates
        .problems()
        .forEach(
            (place, problem) -> {
              if (!rulesInDoubt.contains(place.site().id())) {
                problems.putIfAbsent(place, problem);
              }
            });
    pass.repeated.forEach(
        (place, earlier) -> {
          problems
              .keySet()
              .removeIf(
                  inner ->
                      inner.site().equals(place.site())
                          && inner.start() >= place.start()
                          && inner.end() <= place.end());
          problems.put(place, hiddenByAlternative(place, earlier));
        });
    return List.copyOf(problems.values());
  }

  /** The obligations with which a routine can end. */
  private List<Obligation> explore(
      Routine routine, Obligation initial, boolean reporting, Budget budget) {
    Set<Obligation> ends = new LinkedHashSet<>();
    Set<Key> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>();
    pending.add(
        new Visit(reporting ? routine.entry : network.enter(routine), initial, null, List.of()));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      State state = visit.state();
      budget.spend(1L + visit.obligation().size());
      if (seen.contains(new Key(state.id, network.obligations.free().id(), 0, 0, 0))
          || !seen.add(new Key(state.id, visit.obligation().id(), 0, 0, 0))) {
        continue;
      }
      if (state.kind == State.Kind.RETURN) {
        ends.add(visit.obligation());
      }
      List<Obligation> after = pass(state, visit.obligation(), budget);
      if (reporting) {
        predicates.note(state, visit.obligation());
        note(after.isEmpty() ? blamingSkip(visit, budget) : visit, !after.isEmpty());
      }
      for (Obligation obligation : after) {
        boolean adds =
            state.kind == State.Kind.REQUIRE
                ? !network.obligation(state).isFree()
                : state.kind == State.Kind.CALL && visit.obligation().isFree();
        State cause =
            obligation.isFree() ? null : adds || visit.cause() == null ? state : visit.cause();
        List<State> skips = skipsAfter(visit);
        state.targets.forEach(target -> pending.push(new Visit(target, obligation, cause, skips)));
      }
    }
    return List.copyOf(ends);
  }

  private List<State> skipsAfter(Visit visit) {
    State state = visit.state();
    if (!state.isWaiting()) {
      return visit.skips();
    } else if (state.kind == State.Kind.CHAR || lastSkip.endOf(state.routine()).isEmpty()) {
      return List.of();
    }
    return state.routine().isSkip() && !visit.skips().isEmpty()
        ? List.of(state, visit.skips().get(0))
        : List.of(state);
  }

  /** A skip is the cause if it would block the way all by itself. */
  private Visit blamingSkip(Visit visit, Budget budget) {
    for (State call : visit.cause() == null ? List.<State>of() : visit.skips()) {
      if (call(lastSkip.endOf(call.routine()).orElseThrow(), network.obligations.free(), budget)
          .stream()
          .allMatch(left -> pass(visit.state(), left, budget).isEmpty())) {
        return new Visit(visit.state(), visit.obligation(), call, List.of(call));
      }
    }
    return new Visit(visit.state(), visit.obligation(), visit.cause(), List.of());
  }

  private List<Obligation> pass(State state, Obligation obligation, Budget budget) {
    if (state.kind == State.Kind.REQUIRE) {
      Obligation both = obligation.and(network.obligation(state));
      return both.isRefuted() ? List.of() : List.of(both);
    } else if (state.kind == State.Kind.CHAR) {
      return obligation.moves().stream()
          .filter(move -> move.on().intersects(state.on))
          .map(Obligation.Move::next)
          .toList();
    }
    return state.kind == State.Kind.CALL
        ? call(state.routine(), obligation, budget)
        : List.of(obligation);
  }

  private List<Obligation> call(Routine callee, Obligation obligation, Budget budget) {
    List<Obligation> unknown = List.of(network.obligations.free());
    if (!network.automata.linearity().isRegular(callee.name())) {
      CharSet first = network.firsts.of(callee.production.body()).any();
      return obligation.moves().stream().anyMatch(move -> move.on().intersects(first))
          ? List.of(lastSkip.obligation(lastSkip.endOf(callee)))
          : List.of();
    }
    Key key = new Key(callee.entry.id, obligation.id(), 0, 0, 0);
    List<Obligation> known = exits.putIfAbsent(key, unknown);
    if (known == null) {
      known = explore(callee, obligation, false, budget);
      // A callee that never matches is reported itself, and not again at each call.
      boolean never =
          known.isEmpty() && explore(callee, network.obligations.free(), false, budget).isEmpty();
      known = never ? unknown : known;
      exits.put(key, known);
    }
    return known;
  }

  private void note(Visit visit, boolean passed) {
    State state = visit.state();
    Term term = state.term;
    if (term == null) {
      noteRepeatedStart(state);
    } else if (!network.core.isSkip(term)) {
      if (!passed) {
        blocked.putIfAbsent(term.place(), visit);
      } else if (!isSameTerm(state.next().term, term) || state.next().afterTerminal != null) {
        matched.add(term.place());
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Terms are told apart by identity.
  private static boolean isSameTerm(@Nullable Term a, Term b) {
    return a == b;
  }

  /** Finds {@code A / A x} also where A nests. */
  private void noteRepeatedStart(State state) {
    Term own = state.alternative;
    for (Term earlier : own == null ? List.<Term>of() : state.condition().terms()) {
      whole.spend(1);
      if (own != null && network.prefixes.startsWith(own, earlier)) {
        repeated.putIfAbsent(own.place(), earlier);
      }
    }
  }

  private Problem hidden(Place place, State cause, boolean bySkip) {
    if (cause.alternative != null) {
      List<Term> earlier = cause.condition().terms();
      return earlier.size() == 1
          ? hiddenByAlternative(place, earlier.get(0))
          : never(
              place,
              "an earlier alternative always matches first: "
                  + Quotes.shorten(
                      earlier.stream().map(Quotes::of).collect(Collectors.joining(", "))),
              "Move this alternative before them, or remove it.");
    } else if (cause.kind == State.Kind.CALL && (bySkip || cause.routine().isSkip())) {
      return skipped(place, cause.routine());
    } else if (cause.term instanceof Term.Look || cause.term instanceof Term.Word) {
      return never(
          place,
          Quotes.of(cause.term) + " before it rules it out",
          "Change or remove one of the two.");
    }
    String taker =
        cause.term != null
            ? Quotes.of(cause.term)
            : "the repetition of " + Quotes.of(cause.condition().terms().get(0));
    return never(
        place,
        taker + " before it takes all that it can",
        "Let a plain @Rule do the repeating, which gives back what the rest needs.");
  }

  /** A rule of another grammar ends with the skip of that grammar. */
  private Problem skipped(Place place, Routine called) {
    Optional<Rule> foreign =
        called
            .production
            .rule()
            .filter(
                rule ->
                    rule.skip().isEmpty()
                        && rule.options().skip().isPresent()
                        && !rule.options().owner().equals(owner(place)));
    return foreign
        .map(
            rule ->
                never(
                    place,
                    rule.name() + " passes over its own skip after its last terminal",
                    "Mark "
                        + rule.name()
                        + " @Skip("
                        + Annotations.string(
                            rule.options().skip().orElseThrow().place().site().text())
                        + "), which skips only between its terminals."))
        .orElseGet(
            () ->
                never(
                    place,
                    "skip has already passed over it",
                    "Take it out of skip, or move it into a @Token with what stands before it."));
  }

  /** The grammar in which something is written. */
  private String owner(Place place) {
    return network.core.productions().stream()
        .flatMap(production -> production.rule().stream())
        .filter(
            rule ->
                rule.expressions().stream()
                    .anyMatch(expr -> expr.place().site().equals(place.site())))
        .map(rule -> rule.options().owner())
        .findFirst()
        .orElse("");
  }

  private static Problem hiddenByAlternative(Place place, Term earlier) {
    return never(
        place,
        Quotes.of(earlier) + " always matches first",
        "Move this alternative before " + Quotes.of(earlier) + ", or remove it.");
  }

  private static Problem never(Place place, String reason, String remedy) {
    return Problem.of(
        Code.UNREACHABLE,
        place,
        "this can never match in rule " + place.site().owner() + ", because " + reason,
        remedy);
  }
}
