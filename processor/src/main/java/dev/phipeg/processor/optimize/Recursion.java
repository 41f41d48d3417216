package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tells long lists from nesting. Productions without values that call each other last form a list,
 * which may be of any length. Every other cycle gets one production that counts its depth.
 */
final class Recursion {
  private final Core core;
  private final CallGraph lastCalls;
  private final Set<Integer> counting = new HashSet<>();

  /** A production that recovery can give up is no list, since each of its calls has to be seen. */
  Recursion(Core core, Predicate<Production> recoverable) {
    this.core = core;
    this.lastCalls =
        new CallGraph(
            core,
            production ->
                isValued(production) || recoverable.test(production)
                    ? Set.of()
                    : names(calls(production.body(), true)));
    Map<Integer, Boolean> finished = new HashMap<>();
    core.starts().forEach(start -> visit(lastCalls.rank(start), finished));
  }

  private static boolean isValued(Production production) {
    return production.rule().map(rule -> rule.valued() || !rule.operators().isEmpty()).orElse(true);
  }

  boolean isList(String name) {
    return lastCalls.isRecursive(name);
  }

  boolean areOneList(String caller, String callee) {
    return isList(caller) && lastCalls.rank(caller) == lastCalls.rank(callee);
  }

  boolean countsDepth(String name) {
    return counting.contains(lastCalls.rank(name)) && core.get(name).role() != Production.Role.PART;
  }

  /** Depth first, with each list as one node; the target of an edge back into the path counts. */
  private void visit(int group, Map<Integer, Boolean> finished) {
    Boolean done = finished.putIfAbsent(group, false);
    if (done != null) {
      if (!done) {
        counting.add(group);
      }
      return;
    }
    for (String name : lastCalls.components().get(group)) {
      Term body = core.get(name).body();
      calls(body, false).forEach(call -> visit(lastCalls.rank(call.name()), finished));
      calls(body, true).stream()
          .filter(call -> !areOneList(name, call.name()))
          .forEach(call -> visit(lastCalls.rank(call.name()), finished));
    }
    finished.put(group, true);
  }

  private static Set<String> names(List<Term.Call> calls) {
    return calls.stream().map(Term.Call::name).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The calls after which a term consumes nothing more, or else all the others. */
  static List<Term.Call> calls(Term term, boolean last) {
    List<Term.Call> calls = new ArrayList<>();
    collect(term, true, last, calls);
    return calls;
  }

  private static void collect(Term term, boolean isLast, boolean wanted, List<Term.Call> calls) {
    if (term instanceof Term.Call call && isLast == wanted) {
      calls.add(call);
    }
    List<Term> children = term.children();
    int end = children.size();
    while (term instanceof Term.Seq
        && end > 0
        && (children.get(end - 1) instanceof Term.Guard
            || children.get(end - 1) instanceof Term.Look)) {
      end--;
    }
    for (int i = 0; i < children.size(); i++) {
      boolean more =
          term instanceof Term.Look
              || term instanceof Term.Except
              || (term instanceof Term.Seq && i + 1 < end)
              || (term instanceof Term.Repeat loop && loop.max() > 1);
      collect(children.get(i), isLast && !more, wanted, calls);
    }
  }
}
