package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.FixedPoint;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A grammar as a recursive transition network, on which all searches walk. Its paths from the root
 * are the matches of a whole text. Beside them it has paths that end in "anything", for the terms
 * that are merely tried; these add to what can follow a decision.
 */
public final class Network {
  private static final int MANY_ALTERNATIVES = 40;

  public final Core core;
  public final Spelling spelling;
  public final Firsts firsts;
  public final Automata automata;
  public final Prefixes prefixes;
  public final CallGraph leftCalls;
  public final Obligation.Table obligations = new Obligation.Table();
  final boolean unrolls;
  final Predicate<Term> reachesChecked;
  private final Set<String> wide;
  private final Map<State, State> compact = new HashMap<>();
  final Brackets brackets = new Brackets();
  final CommonStarts commonStarts = new CommonStarts(this);

  public final List<State> states = new ArrayList<>();
  public final Map<String, Routine> routines = new LinkedHashMap<>();
  final IdentityHashMap<Term, List<Fork>> forks = new IdentityHashMap<>();

  /** The checked choices that must find a match wherever they have one. */
  final Set<Term> mustMatch = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The predicates that run as DFAs, so that the decisions in them need no proof. */
  final IdentityHashMap<Term, Dfa> predicates = new IdentityHashMap<>();

  public final State root = add(State.Kind.FORK);

  private Network(
      Core core, CallGraph leftCalls, Spelling spelling, Budget forAutomata, boolean unrolls) {
    this.spelling = spelling;
    this.unrolls = unrolls;
    this.core = core;
    this.leftCalls = leftCalls;
    this.firsts = new Firsts(core);
    this.automata = new Automata(core, firsts, forAutomata);
    this.prefixes = new Prefixes(core);
    this.reachesChecked = CallGraph.reaching(core, Terms::isChecked);
    this.wide =
        CallGraph.of(core)
            .callersOf(
                name ->
                    core.get(name)
                        .body()
                        .contains(
                            term ->
                                term instanceof Term.Choice
                                    && term.children().size() > MANY_ALTERNATIVES));
  }

  /** Whether it has, or calls, a choice of many alternatives. */
  boolean isWide(Routine routine) {
    return wide.contains(routine.name());
  }

  /** Throws {@link ProblemException} if it would be too large. */
  public static Network of(Core core, CallGraph leftCalls, Spelling spelling, Budget forAutomata) {
    return new Network(core, leftCalls, spelling, forAutomata, true).build();
  }

  /** A network that unrolls no repetition, and so is never too large, but proves little. */
  public static Network coarse(
      Core core, CallGraph leftCalls, Spelling spelling, Budget forAutomata) {
    return new Network(core, leftCalls, spelling, forAutomata, false).build();
  }

  /** The same network, with DFAs of its own. */
  public Network rebuilt(Budget forAutomata) {
    return new Network(core, leftCalls, spelling, forAutomata, unrolls).build();
  }

  private Network build() {
    new NetworkBuilder(this).build();
    settleFollows();
    return this;
  }

  State add(State.Kind kind, State... targets) {
    State state = new State(states.size(), kind);
    Collections.addAll(state.targets, targets);
    states.add(state);
    return state;
  }

  State consume(CharSet on, State next) {
    State state = add(State.Kind.CHAR, next);
    state.on = on;
    return state;
  }

  State require(Requirement condition, State next) {
    State state = add(State.Kind.REQUIRE, next);
    state.condition = condition;
    return state;
  }

  /** Empty if the term is no decision that needs a proof. */
  public List<Fork> forksOf(Term decision) {
    return forks.getOrDefault(decision, List.of());
  }

  public Obligation obligation(State require) {
    return require.condition().necessary(this);
  }

  /** Where a search enters a routine: a regular token or skip is walked as its minimal DFA. */
  public State enter(Routine routine) {
    return compact.computeIfAbsent(
        routine.entry,
        entry -> {
          Term body = routine.production.body();
          boolean lexical = routine.production.isToken() || routine.isSkip();
          return lexical && !reachesChecked.test(body)
              ? statesOf(body, routine.exit).orElse(entry)
              : entry;
        });
  }

  /** Where a proof goes on from a fork. A regular exclusion is walked as its minimal DFA. */
  List<State> onwards(State fork) {
    State after = fork.afterExclusion;
    return after == null
        ? fork.targets
        : List.of(
            compact.computeIfAbsent(
                fork,
                key -> statesOf(Objects.requireNonNull(fork.term), after).orElse(fork.next())));
  }

  private Optional<State> statesOf(Term term, State next) {
    return automata.consuming(term).map(dfa -> statesOf(dfa, dfa.start(), next, new HashMap<>()));
  }

  private State statesOf(Dfa dfa, int index, State next, Map<Integer, State> made) {
    State fork = made.get(index);
    if (fork == null) {
      fork = add(State.Kind.FORK);
      made.put(index, fork);
      for (Dfa.Edge edge : dfa.edges(index)) {
        fork.targets.add(
            edge.on().contains(Dfa.MARK)
                ? require(new Requirement(obligations.of(dfa, edge.target())), next)
                : consume(edge.on(), statesOf(dfa, edge.target(), next, made)));
      }
    }
    return fork;
  }

  /** What can come next at a state, in any context. */
  public CharSet lookahead(State state) {
    CharSet first = first(state);
    return state.leaves == null ? first : first.union(state.leaves.follow);
  }

  /** What a state can consume first; anything if it may return before. */
  CharSet next(State state) {
    CharSet first = first(state);
    return state.leaves == null ? first : CharSet.ANY_OR_END;
  }

  /** What a state can consume first before its routine returns. Conditions are taken to hold. */
  public CharSet first(State state) {
    if (state.first == null) {
      List<CharSet> parts = new ArrayList<>();
      boolean passes = state.kind != State.Kind.CHAR;
      if (state.kind == State.Kind.CALL) {
        parts.add(first(state.routine().entry));
        passes = state.routine().entry.leaves != null;
      }
      // A widened repetition may lead back to itself without consuming, so it knows its own first.
      List<State> targets =
          state.widened != null ? List.of(state.next().targets.get(1)) : state.targets;
      for (State target : passes ? targets : List.<State>of()) {
        parts.add(first(target));
        state.leaves = target.leaves != null ? target.leaves : state.leaves;
      }
      state.leaves = state.kind == State.Kind.RETURN ? state.routine : state.leaves;
      state.first = state.on.union(CharSet.unionOf(parts));
    }
    return state.first;
  }

  private void settleFollows() {
    Map<Routine, Set<Routine>> lastCalls = new HashMap<>();
    for (Routine routine : routines.values()) {
      routine.follow = CharSet.unionOf(routine.continuations.stream().map(this::first).toList());
      for (State continuation : routine.continuations) {
        if (continuation.leaves != null) {
          lastCalls.computeIfAbsent(continuation.leaves, key -> new LinkedHashSet<>()).add(routine);
        }
      }
    }
    FixedPoint.solve(
        routines.values(),
        caller -> lastCalls.getOrDefault(caller, Set.of()),
        Network::inheritFollows);
  }

  /** What follows a caller follows its last call too. */
  private static boolean inheritFollows(Routine callee) {
    CharSet before = callee.follow;
    callee.continuations.stream()
        .map(continuation -> continuation.leaves)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(caller -> callee.follow = callee.follow.union(caller.follow));
    return !callee.follow.equals(before);
  }
}
