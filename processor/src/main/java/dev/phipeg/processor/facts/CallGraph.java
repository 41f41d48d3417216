package dev.phipeg.processor.facts;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Who calls whom, and the cycles in that. */
public final class CallGraph {
  private final Map<String, Set<String>> callees = new LinkedHashMap<>();
  private final List<List<String>> components = new ArrayList<>();
  private final Map<String, Integer> componentOf = new HashMap<>();

  public static CallGraph of(Core core) {
    return new CallGraph(core, production -> Core.callsIn(production.body()));
  }

  /** A graph of just some of the calls. */
  public CallGraph(Core core, Function<Production, Set<String>> calls) {
    this(byName(core, calls));
  }

  public CallGraph(Map<String, Set<String>> calls) {
    callees.putAll(calls);
    Map<String, Integer> visits = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (String name : callees.keySet()) {
      if (!visits.containsKey(name)) {
        visit(name, visits, open);
      }
    }
  }

  private static Map<String, Set<String>> byName(
      Core core, Function<Production, Set<String>> calls) {
    Map<String, Set<String>> byName = new LinkedHashMap<>();
    core.productions()
        .forEach(production -> byName.put(production.name(), calls.apply(production)));
    return byName;
  }

  /** Tarjan's algorithm; gives the earliest visit of an open name that this one reaches. */
  private int visit(String name, Map<String, Integer> visits, Deque<String> open) {
    int own = visits.size();
    int earliest = own;
    visits.put(name, own);
    open.push(name);
    for (String callee : callees(name)) {
      Integer seen = visits.get(callee);
      if (seen == null) {
        earliest = Math.min(earliest, visit(callee, visits, open));
      } else if (!componentOf.containsKey(callee)) {
        earliest = Math.min(earliest, seen);
      }
    }
    if (earliest == own) {
      List<String> component = new ArrayList<>();
      while (!componentOf.containsKey(name)) {
        componentOf.put(open.element(), components.size());
        component.add(open.pop());
      }
      components.add(component);
    }
    return earliest;
  }

  public Set<String> callees(String name) {
    return callees.getOrDefault(name, Set.of());
  }

  /** The groups of names that call each other, each after all that it calls. */
  public List<List<String>> components() {
    return components;
  }

  /** The index of a name's component, which is no lower than that of anything it calls. */
  public int rank(String name) {
    return Objects.requireNonNull(componentOf.get(name), name);
  }

  public boolean isRecursive(String name) {
    return components.get(rank(name)).size() > 1 || callees(name).contains(name);
  }

  /** The names that pass a test, and those that call them, directly or not. */
  public Set<String> callersOf(Predicate<String> test) {
    Set<String> found = new HashSet<>();
    for (List<String> component : components) {
      for (String name : component) {
        if (test.test(name) || !Collections.disjoint(found, callees(name))) {
          found.addAll(component);
          break;
        }
      }
    }
    return found;
  }

  /** The given names and all that they call, directly or not. */
  public Set<String> reachedFrom(Collection<String> roots) {
    Set<String> reached = new HashSet<>(roots);
    Deque<String> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      for (String callee : callees(pending.pop())) {
        if (reached.add(callee)) {
          pending.push(callee);
        }
      }
    }
    return reached;
  }

  /** Runs an update, which tells whether it changed something, until no name's changes. */
  public void settle(Predicate<String> update) {
    for (List<String> component : components) {
      Map<String, List<String>> callers = new HashMap<>();
      for (String caller : component) {
        callees(caller)
            .forEach(
                callee -> callers.computeIfAbsent(callee, key -> new ArrayList<>()).add(caller));
      }
      FixedPoint.solve(component, name -> callers.getOrDefault(name, List.of()), update);
    }
  }

  /** Tells which terms contain one that passes a test, themselves or in what they call. */
  public static Predicate<Term> reaching(Core core, Predicate<Term> test) {
    Set<String> found = of(core).callersOf(name -> core.get(name).body().contains(test));
    return term ->
        term.contains(
            each ->
                test.test(each) || (each instanceof Term.Call call && found.contains(call.name())));
  }
}
