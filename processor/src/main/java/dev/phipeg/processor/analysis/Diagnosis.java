package dev.phipeg.processor.analysis;

import dev.phipeg.processor.explain.Conflict;
import dev.phipeg.processor.explain.Spot;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Ambiguities;
import dev.phipeg.processor.witness.Ambiguity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Proves the decisions of a grammar that may not search, and finds out what is wrong with those
 * that have no proof. The long searches come last, since an ambiguity found by then makes them
 * pointless.
 */
final class Diagnosis {
  private static final int MAX_CONFLICTS = 100;
  private static final long STEPS_FOR_EXAMPLES = 2_000_000;
  private static final long STEPS_PER_EXAMPLE = 150_000;
  private static final long STEPS_PER_RARE_EXAMPLE = 300_000;
  private static final long STEPS_PER_EASY_EXAMPLE = 35_000;

  /** What is left for telling whether a conflict comes only from an ambiguity elsewhere. */
  private static final long STEPS_FOR_CAUSES = 600_000;

  /** One way to look for an ambiguity. */
  private interface Way {
    Optional<Ambiguity> find(
        Ambiguities in, Term decision, List<Prover.Contest> contests, Budget budget);
  }

  private final Planner planner;
  private final Network network;
  private final Budget whole;
  private final Budget forExamples;
  private final Set<Term> searched = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Ambiguities ambiguities;

  /** Those of the grammar as it is written. */
  final Decisions first;

  /** Those for a plan: with copies of rules, if that has proved them all. */
  Decisions best;

  /** The conflicts to report, in the first network: each independent one, once. */
  final List<Conflict> conflicts = new ArrayList<>();

  /** Unless {@code persistent}, it looks only for ambiguities that are easy to find. */
  Diagnosis(Planner planner, Budget whole, boolean persistent) {
    this.planner = planner;
    this.network = planner.network;
    this.whole = whole;
    this.forExamples = whole.share(STEPS_FOR_EXAMPLES);
    this.first = new Decisions(network, planner.budget);
    this.best = first;
    first.begin(
        spot -> true,
        conflict -> {
          if (!seek(conflict, Ambiguities::find, STEPS_PER_EASY_EXAMPLE)) {
            first.glance(conflict);
          }
          return first.conflicts.stream().filter(Conflict::isAmbiguous).count() >= MAX_CONFLICTS;
        });
    Set<Spot> undecided = persistent ? goOn() : Set.of();
    Set<Object> seen = new HashSet<>();
    for (Conflict conflict : ambiguous()) {
      if (seen.add(conflict.spot())
          && seen.add(
              List.of(
                  conflict.production().writtenName(),
                  conflict.ambiguity().orElseThrow().text()))) {
        conflicts.add(conflict);
      }
    }
    first.conflicts.stream()
        .filter(conflict -> undecided.contains(conflict.spot()) && seen.add(conflict.spot()))
        .limit(MAX_CONFLICTS)
        .forEach(conflicts::add);
  }

  private List<Conflict> ambiguous() {
    return first.conflicts.stream().filter(Conflict::isAmbiguous).toList();
  }

  /** Gives the decisions that are undecided. */
  private Set<Spot> goOn() {
    Set<Spot> open = ambiguous().isEmpty() ? persist() : first.unproved();
    seekAll(open, Ambiguities::find, STEPS_PER_EXAMPLE);
    seekAll(open, Ambiguities::shortest, STEPS_PER_RARE_EXAMPLE);
    if (!open.isEmpty() && ambiguous().isEmpty()) {
      seekBehindProofs();
    }
    return ambiguous().isEmpty() ? open : independent();
  }

  /**
   * Once one decision is beyond help, the others get the long searches only while there is time.
   */
  private Set<Spot> persist() {
    Set<Spot> hopeless = new HashSet<>();
    for (Conflict conflict : first.leastHopefulFirst()) {
      if (!hopeless.isEmpty() && first.isImpatient()) {
        // Where a short search has found an overlap, a long one seldom does better.
        first.conflicts.stream()
            .filter(each -> !each.verdict().outOfSteps() && !canCopy(each))
            .forEach(each -> hopeless.add(each.spot()));
        return hopeless;
      } else if (first.persist(conflict) && !planner.mayCopy(conflict)) {
        hopeless.add(conflict.spot());
      }
    }
    Decisions copied = planner.byCaller(first, spot -> !hopeless.contains(spot), spot -> false);
    best = copied.areProved() ? copied : first;
    return copied.unproved();
  }

  private boolean canCopy(Conflict conflict) {
    return Copies.canCopy(conflict.production(), network.automata.linearity());
  }

  /** A proof that steps over a call is void if a decision in that call has none. */
  private void seekBehindProofs() {
    for (Production production : network.core.productions()) {
      production
          .body()
          .walk(
              term -> {
                List<Proof> proofs = first.proofs.getOrDefault(term, List.of());
                if (proofs.stream().anyMatch(proof -> proof.rung() != Proof.Rung.LL1)
                    && !searched.contains(term)) {
                  search(term, 0, Ambiguities::find, STEPS_PER_EASY_EXAMPLE)
                      .ifPresent(
                          found ->
                              first.conflicts.add(
                                  new Conflict(
                                      production,
                                      term,
                                      Prover.Verdict.refuted(proofs, found.contest()),
                                      Optional.of(found))));
                }
              });
    }
  }

  /** The conflicts that remain where each ambiguity has lost one of its ways. */
  private Set<Spot> independent() {
    Set<Spot> open =
        first.conflicts.stream()
            .filter(
                conflict ->
                    !conflict.isAmbiguous()
                        && (!forExamples.isSpent() || Prover.isPreferred(conflict.decision())))
            .map(Conflict::spot)
            .collect(Collectors.toSet());
    Map<Spot, Prover.Contest> contests = new HashMap<>();
    ambiguous()
        .forEach(
            conflict ->
                contests.put(conflict.spot(), conflict.ambiguity().orElseThrow().contest()));
    open.removeAll(contests.keySet());
    if (open.isEmpty()) {
      return open;
    }
    Core cut =
        network.core.mapBodies(
            production ->
                production
                    .body()
                    .rewrite(
                        term ->
                            Terms.isChecked(term)
                                ? without(term, contests.get(Spot.of(production, term)))
                                : term));
    Budget budget = whole.share(STEPS_FOR_CAUSES);
    Decisions decisions =
        new Planner(cut, network.leftCalls, network.spelling, budget)
            .prove(open::contains, spot -> false);
    return decisions.conflicts.stream()
        .filter(conflict -> !conflict.verdict().outOfSteps() && !budget.isSpent())
        .map(Conflict::spot)
        .filter(open::contains)
        .collect(Collectors.toSet());
  }

  private static Term without(Term decision, Prover.@Nullable Contest contest) {
    if (contest == null) {
      return decision;
    } else if (decision instanceof Term.Repeat loop) {
      return loop.min() == 0
          ? Terms.empty(loop.place())
          : new Term.Repeat(loop.body(), loop.min(), loop.min(), loop.mode(), loop.place());
    }
    List<Term> alternatives = new ArrayList<>(decision.children());
    if (contest.rival() < alternatives.size()) {
      alternatives.remove(contest.rival());
    }
    return Terms.choice(alternatives, Mode.CHECKED, decision.place());
  }

  private void seekAll(Set<Spot> open, Way way, long steps) {
    List.copyOf(first.conflicts).stream()
        .filter(conflict -> !conflict.isAmbiguous() && open.contains(conflict.spot()))
        .forEach(conflict -> seek(conflict, way, steps));
  }

  /** Tells whether it has found the conflict to be an ambiguity. */
  private boolean seek(Conflict conflict, Way way, long steps) {
    Optional<Ambiguity> found =
        search(conflict.decision(), conflict.verdict().failedAlternative(), way, steps);
    first.replace(conflict, Optional.of(conflict.with(found)));
    return found.isPresent();
  }

  private Optional<Ambiguity> search(Term decision, int from, Way way, long steps) {
    if (forExamples.isSpent() || Prover.isPreferred(decision)) {
      return Optional.empty();
    }
    Ambiguities known = ambiguities == null ? new Ambiguities(network) : ambiguities;
    ambiguities = known;
    searched.add(decision);
    List<Prover.Contest> contests =
        new Prover(network, forExamples).contests(decision, network.forksOf(decision), from);
    return way.find(known, decision, contests, forExamples.share(steps));
  }
}
