package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.thenLoop;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.processor.facts.CallGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns left recursion into loops: direct, indirect, and hidden behind what can be empty. */
public final class LeftRecursion {
  /** Substitution can double a rule for each other one on its cycle. */
  private static final int MOST_PARTS = 20_000;

  private final Rules rules;
  private final EmptyMatches matches;

  private LeftRecursion(Rules rules) {
    this.rules = rules;
    this.matches = new EmptyMatches(rules);
  }

  /** A rule that is left-recursive, if any is. */
  public static Optional<Definition> find(Rules rules) {
    return new LeftRecursion(rules)
        .cycles().stream().map(cycle -> rules.get(cycle.get(0))).findFirst();
  }

  static void remove(Rules rules) {
    LeftRecursion recursion = new LeftRecursion(rules);
    recursion.cycles().forEach(cycle -> cycle.forEach(recursion::loop));
    // Paull's algorithm needs cycles on which no rule, and no first item, can be empty.
    Set<String> solid = new HashSet<>();
    for (int known = -1; known < solid.size(); ) {
      known = solid.size();
      recursion.cycles().stream()
          .flatMap(List::stream)
          .filter(solid::add)
          .forEach(recursion::solidify);
    }
    recursion.cycles().forEach(recursion::substitute);
  }

  private List<List<String>> cycles() {
    CallGraph graph =
        rules.callGraph(
            pattern -> leftCalls(pattern).collect(Collectors.toCollection(LinkedHashSet::new)));
    return graph.components().stream().filter(cycle -> graph.isRecursive(cycle.get(0))).toList();
  }

  private Stream<String> leftCalls(Pattern pattern) {
    if (pattern instanceof Pattern.Call call) {
      return Stream.of(call.name());
    }
    List<Pattern> reached = new ArrayList<>();
    for (Pattern child : pattern.children()) {
      reached.add(child);
      if (pattern instanceof Pattern.Sequence && !matches.isNullable(child)) {
        break;
      }
    }
    return reached.stream().flatMap(this::leftCalls);
  }

  /** {@code a = a x | y} is {@code a = y x*}. */
  private void loop(String name) {
    Definition rule = rules.get(name);
    Split split = Split.atStart(rule.language(), name);
    if (split.isFound()) {
      rules.put(rule.withBody(thenLoop(split.others(), split.beside())));
    }
  }

  private void solidify(String name) {
    Definition rule = rules.get(name);
    Pattern body = rule.language();
    rules.put(rule.withBody(choice(matches.solidStart(body), matches.empty(body))));
  }

  private void substitute(List<String> cycle) {
    for (int i = 0; i < cycle.size(); i++) {
      Definition rule = rules.get(cycle.get(i));
      Pattern body = rule.body();
      for (String earlier : cycle.subList(0, i)) {
        Split split = Split.atStart(body, earlier);
        body = choice(sequence(rules.get(earlier).body(), split.beside()), split.others());
        if (body.parts().count() > MOST_PARTS) {
          throw new ImportException(
              rule.place(),
              "the left recursion of "
                  + rule.name()
                  + " runs through too many rules to be rewritten");
        }
      }
      rules.put(rule.withBody(body));
      loop(rule.name());
    }
  }
}
