package dev.phipeg.cli.regular;

import static dev.phipeg.cli.model.Patterns.NEVER;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.processor.facts.CallGraph;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes the recursion out of lexer rules to which deeper calls add no text, as in {@code A : (' ' |
 * B)+ ; B : '_' A* ;}. Their texts are the least fixed point, which a few rounds reach or none do.
 */
public final class HarmlessRecursion {
  private static final int MOST_ROUNDS = 5;

  private HarmlessRecursion() {}

  /** It changes the order of the ways, so it leaves the rules alone in which that matters. */
  public static void remove(Rules rules, Set<String> prioritized) {
    CallGraph graph = rules.callGraph();
    Set<String> nesting = new HashSet<>();
    for (List<String> cycle : graph.components()) {
      if (graph.isRecursive(cycle.get(0))) {
        boolean removed =
            Collections.disjoint(cycle, prioritized)
                && Collections.disjoint(graph.reachedFrom(cycle), nesting)
                && solve(cycle, rules);
        nesting.addAll(removed ? List.of() : cycle);
      }
    }
  }

  private static boolean solve(List<String> cycle, Rules rules) {
    Map<String, Pattern> known = new HashMap<>();
    cycle.forEach(name -> known.put(name, NEVER));
    try {
      for (int round = 0; round < MOST_ROUNDS; round++) {
        Map<String, Pattern> before = Map.copyOf(known);
        for (String name : cycle) {
          Pattern body =
              rules.get(name).body().replaceCalls(call -> known.getOrDefault(call.name(), call));
          Dfa texts = Determinizer.of(body, rules);
          if (texts.usesEnd()) {
            return false;
          }
          known.put(name, StateElimination.of(texts));
        }
        if (known.equals(before)) {
          known.forEach((name, body) -> rules.put(rules.get(name).withBody(body)));
          return true;
        }
      }
      return false;
    } catch (TooComplexException e) {
      return false;
    }
  }
}
