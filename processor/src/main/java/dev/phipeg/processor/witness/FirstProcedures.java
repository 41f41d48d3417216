package dev.phipeg.processor.witness;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds the k of Redziejowski's LL(kp): no text that the first k procedures of a way can match
 * begins one that those of a later way can. Each item of a sequence is a procedure, but skip and
 * predicates are not counted. Of what follows the decision it uses only the next character.
 */
final class FirstProcedures {
  private static final int MAX_K = 4;
  private static final int MAX_SEQUENCES = 64;

  private final Network network;
  private final Disjointness disjointness;

  FirstProcedures(Stepper stepper) {
    this.network = stepper.network;
    this.disjointness = new Disjointness(stepper);
  }

  OptionalInt needed(Term decision, Budget budget) {
    boolean loop = decision instanceof Term.Repeat;
    CharSet follow =
        CharSet.unionOf(
            network.forksOf(decision).stream()
                .map(fork -> network.lookahead(loop ? fork.alternative(1) : fork.end()))
                .toList());
    List<Term> ways =
        loop
            ? List.of(decision.children().get(0), Terms.empty(decision.place()))
            : decision.children();
    try {
      return IntStream.rangeClosed(1, MAX_K)
          .filter(k -> differ(ways, k, new Term.Guard(Dfa.next(follow), decision.place()), budget))
          .findFirst();
    } catch (Budget.Exhausted e) {
      return OptionalInt.empty();
    }
  }

  private boolean differ(List<Term> ways, int k, Term follow, Budget budget) {
    List<Term> earlier =
        ways.stream().map(way -> first(way, k, Terms.empty(way.place()), budget)).toList();
    for (int j = 1; j < ways.size(); j++) {
      Term later = first(ways.get(j), k, follow, budget);
      budget.spend(j / 16);
      if (earlier.subList(0, j).stream()
          .anyMatch(
              each ->
                  disjointness.mayBothBegin(each, later)
                      && disjointness.mayBothMatch(each, later, budget))) {
        return false;
      }
    }
    return true;
  }

  /** A way that is just the call of a rule begins with what that rule calls. */
  private Term first(Term way, int k, Term follow, Budget budget) {
    budget.spend(1);
    Term term = way.bare();
    if (term instanceof Term.Call call && !network.core.callee(call).isToken()) {
      return first(network.core.callee(call).body(), k, follow, budget);
    } else if (term instanceof Term.Choice choice
        && choice.alternatives().size() <= MAX_SEQUENCES) {
      return new Term.Choice(
          choice.alternatives().stream().map(each -> first(each, k, follow, budget)).toList(),
          Mode.CHECKED,
          choice.place());
    }
    List<Term> items = new ArrayList<>();
    int count = 0;
    for (Term item : Terms.items(term)) {
      boolean counts =
          !network.core.isSkip(item) && !(item instanceof Term.Look || item instanceof Term.Level);
      if (counts && count++ == k) {
        break;
      }
      items.add(item);
    }
    items.addAll(count < k ? List.of(follow) : List.of());
    return Terms.seq(items, way.place());
  }
}
