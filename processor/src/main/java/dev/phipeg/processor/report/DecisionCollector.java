package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import dev.phipeg.processor.witness.Ambiguity;
import dev.phipeg.processor.witness.Order;
import dev.phipeg.processor.witness.Overlap;
import dev.phipeg.processor.witness.Witnesses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Gathers the decisions of a plan. Copies of one that have the same proofs count as one. */
final class DecisionCollector {
  private record Shape(Place place, List<Object> form, boolean needsProof, List<Proof> proofs) {}

  private record Copies(Production production, List<Term> terms) {}

  private final Plan plan;
  private final Witnesses witnesses;
  private final Map<Shape, Copies> found = new LinkedHashMap<>();

  private DecisionCollector(Plan plan) {
    this.plan = plan;
    this.witnesses = new Witnesses(plan);
  }

  static List<Decision> of(Plan plan) {
    DecisionCollector collector = new DecisionCollector(plan);
    for (Production production : plan.core().productions()) {
      // The loop around a skip is not written anywhere.
      boolean skip = production.role() == Production.Role.SKIP;
      for (Term written : skip ? production.body().children() : List.of(production.body())) {
        written.walk(term -> collector.note(production, term));
      }
    }
    List<Decision> decisions = new ArrayList<>();
    for (Copies copies : collector.found.values()) {
      String id = "decision-" + (decisions.size() + 1);
      Verdict verdict = collector.verdict(copies.terms());
      decisions.add(new Decision(id, copies.production(), copies.terms().get(0), verdict));
    }
    return decisions;
  }

  private void note(Production production, Term term) {
    List<Object> form;
    if (term instanceof Term.Choice choice && !isListOfKeywords(choice, production)) {
      form = List.of(choice.alternatives().stream().map(Term::place).toList());
    } else if (term instanceof Term.Repeat loop && loop.min() < loop.max()) {
      form = List.of(loop.body().place(), loop.min(), loop.max());
    } else if (term instanceof Term.Look look && plan.predicate(look).isPresent()) {
      form = List.of(plan.predicate(look).get());
    } else {
      return;
    }
    Shape shape = new Shape(term.place(), form, witnesses.needsProof(term), plan.proofs(term));
    found
        .computeIfAbsent(shape, key -> new Copies(production, new ArrayList<>()))
        .terms()
        .add(term);
  }

  /** The choice by which an identifier refuses keywords is not written anywhere. */
  private static boolean isListOfKeywords(Term.Choice choice, Production production) {
    return production.isToken() && choice.alternatives().get(0).place().equals(choice.place());
  }

  private Verdict verdict(List<Term> copies) {
    Term term = copies.get(0);
    List<Proof> proofs = plan.proofs(term);
    if (term instanceof Term.Look look) {
      return new Verdict.Automaton(plan.predicate(look).orElseThrow());
    } else if (!Terms.isChecked(term)) {
      return term instanceof Term.Choice
          ? new Verdict.OrderedChoice(order(copies))
          : new Verdict.OrderedRepeat();
    } else if (!witnesses.needsProof(term)) {
      return new Verdict.AnyMatch();
    } else if (plan.isSearched()) {
      return new Verdict.Searched(
          copies.stream().flatMap(copy -> witnesses.gap(copy).stream()).findFirst(),
          settled(copies));
    } else if (proofs.size() < Math.max(1, term.children().size() - 1)) {
      return new Verdict.Unproved();
    }

    List<Verdict.Guarded> guards = new ArrayList<>();
    for (int i = 0; i < proofs.size(); i++) {
      Optional<Proof.Guard> guard = proofs.get(i).guard();
      if (guard.isPresent()) {
        guards.add(new Verdict.Guarded(i, guard.get(), lostText(copies, i)));
      }
    }
    if (proofs.stream().anyMatch(Proof::preferred)) {
      return new Verdict.Preferred(guards, settled(copies));
    }
    Proof.Rung rung = Collections.max(proofs.stream().map(Proof::rung).toList());
    return rung == Proof.Rung.LL1
        ? new Verdict.Proved(rung, OptionalInt.of(1), OptionalInt.empty(), guards)
        : new Verdict.Proved(
            rung,
            most(copies, witnesses::terminalsNeeded),
            most(copies, witnesses::proceduresNeeded),
            guards);
  }

  /** Those of the first copy that has any. */
  private List<Ambiguity> settled(List<Term> copies) {
    return copies.stream()
        .map(witnesses::settled)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The k that serves all copies. */
  private static OptionalInt most(List<Term> copies, Function<Term, OptionalInt> k) {
    int most = 1;
    for (Term copy : copies) {
      OptionalInt needed = k.apply(copy);
      if (needed.isEmpty()) {
        return needed;
      }
      most = Math.max(most, needed.getAsInt());
    }
    return OptionalInt.of(most);
  }

  private Optional<Overlap> lostText(List<Term> copies, int alternative) {
    return copies.stream()
        .flatMap(copy -> witnesses.lostText(copy, alternative).stream())
        .findFirst();
  }

  private Order order(List<Term> copies) {
    Order all = new Order.Irrelevant();
    for (Term copy : copies) {
      Order order = witnesses.order((Term.Choice) copy);
      if (order instanceof Order.Matters) {
        return order;
      }
      all = order instanceof Order.Unknown ? order : all;
    }
    return all;
  }
}
