package dev.phipeg.cli.model;

import dev.phipeg.processor.facts.CallGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Rules in the order in which they will be written. The passes change them in place. */
public final class Rules {
  private final Map<String, Definition> byName = new LinkedHashMap<>();

  /** The helpers that are to be written right after a rule. */
  private final Map<String, List<String>> helpers = new HashMap<>();

  private final Set<String> placed = new HashSet<>();

  /** Adds a rule at the end, or replaces the one of its name. */
  public void put(Definition definition) {
    byName.put(definition.name(), definition);
  }

  /** Adds a rule beside the one that it helps, and gives a call of it. */
  public Pattern addHelper(Definition owner, Definition helper) {
    if (placed.add(helper.name())) {
      helpers.computeIfAbsent(owner.name(), unused -> new ArrayList<>()).add(helper.name());
    }
    put(helper);
    return Patterns.call(helper.name());
  }

  public void remove(String name) {
    byName.remove(name);
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  public Definition get(String name) {
    return Objects.requireNonNull(byName.get(name), name);
  }

  /** A copy, so that a pass can add rules while it goes through them. */
  public List<Definition> all() {
    List<Definition> all = new ArrayList<>();
    byName.keySet().stream()
        .filter(name -> !placed.contains(name))
        .forEach(name -> collect(name, all));
    return all;
  }

  private void collect(String name, List<Definition> all) {
    if (has(name)) {
      all.add(get(name));
    }
    helpers.getOrDefault(name, List.of()).forEach(helper -> collect(helper, all));
  }

  /** Drops the helpers that no rule of the source needs. */
  public void dropUnusedHelpers() {
    Set<String> needed =
        callGraph()
            .reachedFrom(byName.keySet().stream().filter(name -> !placed.contains(name)).toList());
    byName.keySet().retainAll(needed);
  }

  public CallGraph callGraph() {
    return callGraph(Pattern::calls);
  }

  /** A graph of just some of the calls. Those of other rules, such as tokens, are left out. */
  public CallGraph callGraph(Function<Pattern, Set<String>> calls) {
    Map<String, Set<String>> callees = new LinkedHashMap<>();
    byName.forEach((name, definition) -> callees.put(name, calls.apply(definition.language())));
    callees.values().forEach(called -> called.retainAll(byName.keySet()));
    return new CallGraph(callees);
  }
}
