package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.NEVER;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Takes out what can match no text, which the source formats allow and Phipeg does not. */
final class Unproductive {
  private Unproductive() {}

  /** Gives the rules that match nothing. */
  static List<Definition> remove(Rules rules) {
    Set<String> productive = new HashSet<>();
    UnaryOperator<Pattern> pruned =
        pattern ->
            pattern.replaceCalls(
                call -> productive.contains(call.name()) || !rules.has(call.name()) ? call : NEVER);
    rules
        .callGraph()
        .settle(
            name ->
                !productive.contains(name)
                    && !pruned.apply(rules.get(name).body()).equals(NEVER)
                    && productive.add(name));
    List<Definition> dead = new ArrayList<>();
    for (Definition rule : rules.all()) {
      if (productive.contains(rule.name())) {
        rules.put(rule.map(pruned));
      } else {
        rules.put(rule.withBody(NEVER));
        dead.add(rule);
      }
    }
    return dead;
  }
}
