package dev.phipeg.processor.proof;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Builds a {@link Network}, each term from its end to its start.
 *
 * <p>A term is <em>tried</em> where the parser takes its failure to mean that it has no match:
 * under a predicate, as the body of an ordered repetition, and as an ordered alternative before a
 * rival. It gets a second copy that ends in anything. Decisions in that copy have to be proved only
 * where something that can fail comes after them; the others just have to find some match.
 */
final class NetworkBuilder {
  private static final int MAX_UNROLLED_STATES = 8_000;
  private static final int MAX_STATES = 1_000_000;
  private static final int MAX_PREDICATE_STATES = 400;

  private final Network network;

  private final Firsts firsts;
  private final Set<String> trimmed;
  private final State finish;
  private final State anything;
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Map<String, State> triedEntries = new HashMap<>();
  private final Set<Term> tried = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Term> neverFailing = Collections.newSetFromMap(new IdentityHashMap<>());

  NetworkBuilder(Network network) {
    this.network = network;
    this.firsts = network.firsts;
    this.trimmed = trimmed(network.core);
    this.finish = network.consume(CharSet.of(CharSet.END), network.add(State.Kind.FINAL));
    this.anything = network.add(State.Kind.FORK, finish);
    anything.targets.add(network.consume(CharSet.ANY, anything));
  }

  void build() {
    for (String start : network.core.starts()) {
      Place place = network.core.get(start).body().place();
      network.root.targets.add(build(new Term.Call(start, place), finish));
    }
    while (!pending.isEmpty()) {
      int before = network.states.size();
      pending.remove().run();
      List<State> made = network.states.subList(before, network.states.size());
      if (made.stream().anyMatch(state -> state.inexact)) {
        made.forEach(state -> state.stateful |= !state.isTail());
      }
    }
  }

  /** The productions of which an exclusion has to know how much of their text was skipped. */
  private static Set<String> trimmed(Core core) {
    Predicate<Term> skips = CallGraph.reaching(core, core::isSkip);
    Set<String> called = new HashSet<>();
    for (Production production : core.productions()) {
      production
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Except except && skips.test(except.body())) {
                  called.addAll(Core.callsIn(except.body()));
                }
              });
    }
    return CallGraph.of(core).reachedFrom(called);
  }

  private void define(Routine routine) {
    Production production = routine.production;
    int before = network.states.size();
    routine.entry.targets.add(build(production.body(), routine.exit));
    boolean changesCaller =
        trimmed.contains(routine.name())
            || (production.role() != Production.Role.CHAIN
                && production.body().contains(Term.Level.class::isInstance));
    if (changesCaller) {
      network.states.subList(before, network.states.size()).forEach(state -> state.stateful = true);
      routine.entry.stateful = true;
      routine.exit.stateful = true;
    }
  }

  private State build(Term term, State next) {
    if (network.unrolls && network.states.size() > MAX_STATES) {
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              term.place(),
              "the grammar has more than 1,000,000 states once its repetitions are unrolled",
              "Use smaller counts, or give repetitions inside repetitions rules of their own."));
    }

    return term.accept(new Before(next));
  }

  /** Builds a term in front of a state. */
  private final class Before implements Term.MatchVisitor<State> {
    private final State next;

    Before(State next) {
      this.next = next;
    }

    @Override
    public State text(Term.Text text) {
      return terminal(text, () -> spell(text.text(), next), next);
    }

    @Override
    public State chars(Term.Chars chars) {
      return terminal(chars, () -> network.consume(chars.set(), next), next);
    }

    @Override
    public State word(Term.Word word) {
      return terminal(word, () -> build(word.body(), next), next);
    }

    @Override
    public State call(Term.Call call) {
      return enter(call, next);
    }

    @Override
    public State seq(Term.Seq seq) {
      return sequence(seq.items(), next);
    }

    @Override
    public State choice(Term.Choice choice) {
      return choice.ordered() ? orderedChoice(choice, next) : checkedChoice(choice, next);
    }

    @Override
    public State repeat(Term.Repeat loop) {
      return rounds(loop, loop.min(), loop.max(), next);
    }

    @Override
    public State look(Term.Look look) {
      return standingFor(look, predicate(look, next));
    }

    @Override
    public State except(Term.Except except) {
      State end = standingFor(except, network.add(State.Kind.FORK, next));
      end.inexact = true;
      State start = standingFor(except, network.add(State.Kind.FORK, build(except.body(), end)));
      start.afterExclusion = next;
      return start;
    }

    @Override
    public State guard(Term.Guard guard) {
      return standingFor(guard, network.require(new Requirement(true, () -> List.of(guard)), next));
    }

    @Override
    public State level(Term.Level level) {
      State state = standingFor(level, network.add(State.Kind.FORK, next));
      state.inexact = level.sets() != 0;
      return state;
    }
  }

  private static State standingFor(Term term, State state) {
    state.term = term;
    return state;
  }

  private State spell(String text, State next) {
    int[] codePoints = text.codePoints().toArray();
    State state = next;
    for (int i = codePoints.length - 1; i >= 0; i--) {
      state = network.consume(CharSet.of(codePoints[i]), state);
    }
    return state;
  }

  private State terminal(Term terminal, Supplier<State> parts, State next) {
    int before = network.states.size();
    State state = parts.get();
    for (State part : network.states.subList(before, network.states.size())) {
      part.term = terminal;
      part.afterTerminal = null;
    }
    state.afterTerminal = next;
    return state;
  }

  private State enter(Term.Call call, State next) {
    Routine routine = network.routines.get(call.name());
    if (routine == null) {
      Routine made =
          new Routine(
              network.core.callee(call),
              network.add(State.Kind.FORK),
              network.add(State.Kind.RETURN));
      made.exit.routine = made;
      network.routines.put(call.name(), made);
      pending.add(() -> define(made));
      routine = made;
    }
    routine.continuations.add(next);
    State state = network.add(State.Kind.CALL, next);
    state.routine = routine;
    state.term = call;
    state.afterTerminal = routine.production.isToken() ? next : null;
    return state;
  }

  private State sequence(List<Term> items, State next) {
    State state = next;
    for (int i = items.size() - 1; i >= 0; i--) {
      state = build(items.get(i), state);
    }
    return state;
  }

  private State checkedChoice(Term.Choice choice, State next) {
    Fork fork = fork(choice, next);
    choice.alternatives().forEach(each -> fork.state().targets.add(build(each, fork.end())));
    return fork.state();
  }

  private Fork fork(Term decision, State next) {
    Fork fork = new Fork(network.add(State.Kind.FORK), network.add(State.Kind.FORK, next));
    if (Terms.isChecked(decision)) {
      network.forks.computeIfAbsent(decision, key -> new ArrayList<>()).add(fork);
    }
    return fork;
  }

  private State orderedChoice(Term.Choice choice, State next) {
    List<Term> alternatives = choice.alternatives();
    State fork = network.add(State.Kind.FORK);
    CharSet later = CharSet.NONE;
    for (int i = alternatives.size() - 1; i >= 0; i--) {
      CharSet own = firsts.of(alternatives.get(i)).any();
      if (own.intersects(later)) {
        markTried(alternatives.get(i));
      }
      later = later.union(own);
    }
    for (int i = 0; i < alternatives.size(); i++) {
      Term own = alternatives.get(i);
      List<Term> earlier = alternatives.subList(0, i);
      State entry = build(own, next);
      if (i > 0) {
        entry = network.require(new Requirement(false, () -> rivals(own, earlier)), entry);
        entry.alternative = own;
      }
      fork.targets.add(entry);
    }
    return fork;
  }

  private List<Term> rivals(Term own, List<Term> earlier) {
    CharSet first = firsts.of(own).any();
    return earlier.stream()
        .filter(
            each -> firsts.of(each).any().intersects(first) && !network.prefixes.differ(each, own))
        .toList();
  }

  private State rounds(Term.Repeat loop, int min, int max, State next) {
    boolean unbounded = max == Expr.UNBOUNDED;
    long copies = unbounded ? min + 1L : max;
    boolean widened =
        network.unrolls
            ? copies > 2 && copies * weight(loop.body()) > MAX_UNROLLED_STATES
            : copies > 1 || unbounded;
    boolean greedy = loop.ordered() && min < max;
    if (greedy) {
      markTried(loop.body());
    }
    State stop =
        greedy && !widened
            ? network.require(new Requirement(false, () -> List.of(loop.body())), next)
            : next;
    State state = next;
    if (unbounded || widened) {
      State again = network.add(State.Kind.FORK);
      again.targets.add(optional(loop, again, stop));
      state = again;
      if (widened) {
        again.widened = loop;
        again.inexact = true;
        again.on = firsts.of(loop.body()).consuming();
      }
      if (widened && min > 0 && !network.unrolls) {
        return again.next().targets.get(0);
      }
    } else {
      for (int count = max; count > min; count--) {
        state = optional(loop, state, stop);
      }
    }
    for (int count = widened ? Math.min(min, 1) : min; count > 0; count--) {
      state = build(loop.body(), state);
    }
    return state;
  }

  private State optional(Term.Repeat loop, State afterBody, State stop) {
    Fork fork = fork(loop, afterBody);
    fork.state().targets.add(build(loop.body(), fork.end()));
    fork.state().targets.add(stop);
    return fork.state();
  }

  /** About how many states a term unrolls to. */
  private static long weight(Term term) {
    long weight = term instanceof Term.Text text ? text.text().length() : 1;
    for (Term child : term.children()) {
      weight += weight(child);
    }
    if (term instanceof Term.Repeat loop) {
      long unrolled = weight * (loop.isUnbounded() ? loop.min() + 1L : loop.max());
      return Math.min(unrolled, Math.max(MAX_UNROLLED_STATES, 2 * weight));
    }
    return weight;
  }

  private State predicate(Term.Look look, State next) {
    if (network.reachesChecked.test(look.body())) {
      network
          .automata
          .matching(look.body())
          .filter(dfa -> dfa.states().size() <= MAX_PREDICATE_STATES)
          .ifPresentOrElse(dfa -> network.predicates.put(look, dfa), () -> markTried(look.body()));
    }
    return network.require(new Requirement(look.positive(), () -> List.of(look.body())), next);
  }

  private void markTried(Term term) {
    if (tried.add(term) && network.reachesChecked.test(term)) {
      pending.add(() -> thenAnything(term));
    }
  }

  private State thenAnything(Term written) {
    Term term = written.bare();
    if (firsts.isInfallible(term)) {
      markNeverFailing(term);
      return anything;
    } else if (term instanceof Term.Seq seq) {
      int last = seq.items().size() - 1;
      while (firsts.isInfallible(seq.items().get(last))) {
        markNeverFailing(seq.items().get(last--));
      }
      return sequence(seq.items().subList(0, last), thenAnything(seq.items().get(last)));
    } else if (term instanceof Term.Choice choice) {
      network.mustMatch.add(choice);
      State fork = network.add(State.Kind.FORK);
      choice.alternatives().forEach(each -> fork.targets.add(thenAnything(each)));
      return fork;
    } else if (term instanceof Term.Repeat loop) {
      return rounds(loop, loop.min() - 1, loop.min() - 1, thenAnything(loop.body()));
    } else if (term instanceof Term.Call call) {
      State entry = triedEntries.get(call.name());
      if (entry == null) {
        State made = network.add(State.Kind.FORK);
        triedEntries.put(call.name(), made);
        pending.add(() -> made.targets.add(thenAnything(network.core.callee(call).body())));
        entry = made;
      }
      return entry;
    }
    return build(term, anything);
  }

  /** Guards that other contexts ask for must not make such a term fail. */
  private void markNeverFailing(Term term) {
    if (!firsts.isInfallible(term) || !neverFailing.add(term)) {
      return;
    }
    if (term instanceof Term.Choice) {
      network.mustMatch.add(term);
    }
    if (term instanceof Term.Call call) {
      markNeverFailing(network.core.callee(call).body());
    }
    term.children().forEach(this::markNeverFailing);
  }
}
