package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.lexer.Lexicon;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a grammar is parsed: by a proof for each decision that is not ordered, or else by a search.
 * For the report on a faulty grammar, it has as many proofs as could be found.
 */
public final class Plan {
  private final Grammar grammar;
  public final Network network;
  private final IdentityHashMap<Term, List<Proof>> proofs;
  private final boolean searched;
  private final Optional<Lexicon> lexicon;

  public Plan(Grammar grammar, Network network, IdentityHashMap<Term, List<Proof>> proofs) {
    this(grammar, network, proofs, false, Optional.empty());
  }

  private Plan(
      Grammar grammar,
      Network network,
      IdentityHashMap<Term, List<Proof>> proofs,
      boolean searched,
      Optional<Lexicon> lexicon) {
    this.grammar = grammar;
    this.network = network;
    this.proofs = proofs;
    this.searched = searched;
    this.lexicon = lexicon;
  }

  public static Plan searched(Grammar grammar, Network network) {
    return new Plan(grammar, network, new IdentityHashMap<>(), true, Optional.empty());
  }

  public Plan withLexicon(Optional<Lexicon> other) {
    return new Plan(grammar, network, proofs, searched, other);
  }

  /** In a lexer grammar, what the characters of the core stand for. */
  public Optional<Lexicon> lexicon() {
    return lexicon;
  }

  /**
   * Whether the parser has to search, since some decision has no proof. That voids the proofs of
   * the others, so the plan then has no proof, no guard and no predicate that runs as a DFA.
   */
  public boolean isSearched() {
    return searched;
  }

  public Grammar grammar() {
    return grammar;
  }

  /** What the start rules use, without guards. The other methods take terms of this. */
  public Core core() {
    return network.core;
  }

  public Automata automata() {
    return network.automata;
  }

  /**
   * One proof for each alternative but the last; for a repetition, one. There are fewer if a proof
   * failed, and none for an ordered decision or for one where any match will do.
   */
  public List<Proof> proofs(Term decision) {
    return proofs.getOrDefault(decision, List.of());
  }

  /** Whether a choice takes an alternative after all when every guard has refused. */
  public boolean fallsBack(Term choice) {
    return network.mustMatch.contains(choice);
  }

  /** The DFA of the body of a predicate, if the parser runs that in its place. */
  public Optional<Dfa> predicate(Term.Look look) {
    return searched ? Optional.empty() : Optional.ofNullable(network.predicates.get(look));
  }

  /** The least k up to 16 for which a checked decision is strong-LL(k), counted in terminals. */
  public OptionalInt terminalsNeeded(Term decision) {
    Budget budget = new Budget(Long.MAX_VALUE);
    return new TerminalLookahead(network, new Prover(network, budget))
        .of(
            decision,
            network.forks.getOrDefault(decision, List.of()),
            TerminalLookahead.MAX_K,
            budget)
        .k();
  }

  /**
   * The grammar with its guards in place, so that taking the first way that matches is right. Each
   * decision keeps its mode. What an exclusion excludes is a guard too, for its text alone.
   */
  public Core withGuards() {
    return core().mapBodies(production -> guard(production.body()));
  }

  /** The grammar as a plain PEG: every decision is ordered, and the guards are in place. */
  public Core guarded() {
    return withGuards().mapBodies(production -> plain(production.body())).reachable();
  }

  private Term plain(Term term) {
    Optional<Dfa> dfa =
        term instanceof Term.Look look
            ? predicate(look).map(body -> look.positive() ? body : body.complement())
            : Optional.empty();
    if (dfa.isPresent()) {
      return new Term.Guard(dfa.get(), term.place());
    }
    Term inside = ordered(term.mapChildren(this::plain));
    boolean attached =
        term instanceof Term.Seq && term.children().stream().anyMatch(Term.Guard.class::isInstance);
    return attached ? Terms.seq(inside.children(), term.place()) : inside;
  }

  /** A decision with Ford's meaning, and any other term as it is. */
  public static Term ordered(Term term) {
    if (term instanceof Term.Choice choice) {
      return new Term.Choice(choice.alternatives(), Mode.ORDERED, choice.place());
    }
    return term instanceof Term.Repeat loop
        ? new Term.Repeat(loop.body(), loop.min(), loop.max(), Mode.ORDERED, loop.place())
        : term;
  }

  private Term guard(Term term) {
    if (term instanceof Term.Choice choice) {
      return guardAlternatives(choice);
    } else if (term instanceof Term.Repeat loop) {
      return guardRounds(loop);
    } else if (term instanceof Term.Except except) {
      Term whole =
          new Term.Guard(automata().exclusion(except).orElseThrow(), except.excluded().place());
      return new Term.Except(guard(except.body()), whole, except.place());
    }
    Term guarded = term.mapChildren(this::guard);
    if (network.predicates.containsKey(term)) {
      network.predicates.put(guarded, network.predicates.get(term));
    }
    return guarded;
  }

  private Term guardAlternatives(Term.Choice choice) {
    List<Term> alternatives = new ArrayList<>();
    List<Term> afterAll = new ArrayList<>();
    for (int i = 0; i < choice.alternatives().size(); i++) {
      Term alternative = choice.alternatives().get(i);
      Optional<Proof.Guard> guard = guardOf(choice, i);
      alternatives.add(attach(guard(alternative), guard));
      if (guard.isPresent() && fallsBack(choice)) {
        afterAll.add(guard(alternative));
      }
    }
    alternatives.addAll(afterAll);
    return new Term.Choice(alternatives, choice.mode(), choice.place());
  }

  /** The rounds that are required have no guard. */
  private Term guardRounds(Term.Repeat loop) {
    Place place = loop.place();
    Optional<Proof.Guard> guard = guardOf(loop, 0);
    Term round = attach(guard(loop.body()), guard);
    if (guard.isEmpty() || loop.min() == 0) {
      return new Term.Repeat(round, loop.min(), loop.max(), loop.mode(), place);
    }
    int more = loop.isUnbounded() ? loop.max() : loop.max() - loop.min();
    return new Term.Seq(
        List.of(
            new Term.Repeat(guard(loop.body()), loop.min(), loop.min(), loop.mode(), place),
            new Term.Repeat(round, 0, more, loop.mode(), place)),
        place);
  }

  private Optional<Proof.Guard> guardOf(Term decision, int alternative) {
    List<Proof> own = proofs(decision);
    return alternative < own.size() ? own.get(alternative).guard() : Optional.empty();
  }

  private static Term attach(Term term, Optional<Proof.Guard> guard) {
    if (guard.isEmpty()) {
      return term;
    }
    Term test = new Term.Guard(guard.get().dfa(), term.place());
    return new Term.Seq(
        guard.get().before() ? List.of(test, term) : List.of(term, test), term.place());
  }
}
