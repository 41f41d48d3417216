package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds productions that can call themselves before they have consumed anything. */
final class LeftRecursion {
  private static final int NAMES_SHOWN = 12;

  private final Core core;
  private final Outcomes outcomes;
  private final CallGraph leftCalls;

  LeftRecursion(Core core, Outcomes outcomes) {
    this.core = core;
    this.outcomes = outcomes;
    this.leftCalls = new CallGraph(core, production -> callsAtStart(production).keySet());
  }

  CallGraph leftCalls() {
    return leftCalls;
  }

  /** One problem for each group of productions that call each other. */
  List<Problem> problems() {
    List<Problem> problems = new ArrayList<>();
    for (List<String> component : leftCalls.components()) {
      if (leftCalls.isRecursive(component.get(0))) {
        Set<String> members = new HashSet<>(component);
        String first =
            core.productions().stream()
                .map(Production::name)
                .filter(members::contains)
                .findFirst()
                .orElseThrow();
        problems.add(describe(shortestCycle(first)));
      }
    }
    return problems;
  }

  /** The grammar with a failure in place of each call that closes a cycle. */
  Core cutOut() {
    return core.mapBodies(
        production -> cutOut(production.body(), leftCalls.rank(production.name())));
  }

  private Term cutOut(Term term, int cycle) {
    if (term instanceof Term.Call call && leftCalls.rank(call.name()) == cycle) {
      return Terms.failure(term.place());
    } else if (term instanceof Term.Seq seq) {
      List<Term> items = new ArrayList<>();
      boolean atStart = true;
      for (Term item : seq.items()) {
        items.add(atStart ? cutOut(item, cycle) : item);
        atStart &= outcomes.mayBeEmpty(item);
      }
      return new Term.Seq(items, seq.place());
    }
    return term.mapChildren(child -> cutOut(child, cycle));
  }

  private Map<String, Term.Call> callsAtStart(Production production) {
    Map<String, Term.Call> calls = new LinkedHashMap<>();
    collect(production.body(), calls);
    return calls;
  }

  private void collect(Term term, Map<String, Term.Call> calls) {
    if (term instanceof Term.Call call) {
      calls.putIfAbsent(call.name(), call);
    }
    for (Term child : term.leadingChildren(outcomes::mayBeEmpty)) {
      collect(child, calls);
    }
  }

  /** From a production up to, but without, its own next call. */
  private List<String> shortestCycle(String start) {
    Map<String, String> callers = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    while (!callers.containsKey(start)) {
      String caller = pending.remove();
      for (String callee : leftCalls.callees(caller)) {
        if (callers.putIfAbsent(callee, caller) == null) {
          pending.add(callee);
        }
      }
    }
    Deque<String> cycle = new ArrayDeque<>();
    String name = start;
    do {
      name = Objects.requireNonNull(callers.get(name));
      cycle.push(name);
    } while (!name.equals(start));
    return List.copyOf(cycle);
  }

  private Problem describe(List<String> cycle) {
    List<Term.Call> calls = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      calls.add(callsAtStart(core.get(cycle.get(i))).get(cycle.get((i + 1) % cycle.size())));
    }
    // The calls that join a chain to its operand are not written anywhere.
    calls.removeIf(
        call ->
            calls.size() > 1
                && (core.callee(call).role() == Production.Role.OPERAND
                    || core.callee(call).role() == Production.Role.PREFIXED));
    Production owner = core.get(cycle.get(0));
    List<String> names = new ArrayList<>(List.of(owner.writtenName()));
    calls.forEach(call -> names.add(core.callee(call).writtenName()));
    if (names.size() > NAMES_SHOWN) {
      names.subList(NAMES_SHOWN / 2, names.size() - NAMES_SHOWN / 2).clear();
      names.add(NAMES_SHOWN / 2, "...");
    }
    List<String> details = new ArrayList<>();
    details.add("The cycle is " + String.join(" -> ", names) + ".");
    details.add(
        "Make one of these rules consume something before the call, or turn the cycle into a loop:");
    details.add(
        "A = A x | y becomes y x*. For operators, use @Infix and @Postfix on the rule of their operand.");
    return new Problem(
        Code.LEFT_RECURSION,
        calls.get(0).place(),
        "rule " + owner.writtenName() + " can call itself before it has consumed anything",
        details);
  }
}
