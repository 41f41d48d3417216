package dev.phipeg.cli.bnf;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.regular.Determinizer;
import dev.phipeg.cli.regular.StateElimination;
import dev.phipeg.cli.regular.TooComplexException;
import dev.phipeg.processor.facts.CallGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The passes over {@code A - B} of the W3C's notation. */
final class Differences {
  private static final int MOST_SPELLED_PARTS = 200;

  private Differences() {}

  /** Such a rule has no meaning. The processor checks that what is subtracted is regular. */
  static void refuseCircular(Rules rules, Messages messages) {
    CallGraph graph = rules.callGraph();
    for (Definition rule : rules.all()) {
      if (rule.body()
          .parts()
          .anyMatch(
              part ->
                  part instanceof Pattern.Difference difference
                      && graph.reachedFrom(difference.removed().calls()).contains(rule.name()))) {
        messages.error(rule.place(), rule.name() + " subtracts something that depends on itself");
      }
    }
    messages.stopIfErrors();
  }

  /**
   * In {@code Char* - (Char* '?>' Char*)} a parser would read to the end of the text, and then back
   * off. Spelled as its automaton, it stops at the first {@code ?>}.
   */
  static void spellOutOpenEnded(Rules rules) {
    CallGraph graph = rules.callGraph();
    Set<String> nesting = graph.callersOf(graph::isRecursive);
    UnaryOperator<Pattern> spell =
        part ->
            part instanceof Pattern.Difference difference
                    && difference.removed().parts().anyMatch(Differences::isLoop)
                    && Collections.disjoint(part.calls(), nesting)
                ? automaton(part, rules).orElse(part)
                : part;
    for (Definition rule : rules.all()) {
      Definition spelled = rule.map(body -> body.rewrite(spell));
      rules.put(
          spelled.equals(rule)
              ? rule
              : spelled.withNote(
                  "The difference is spelled out, so that the parser stops at what it excludes."));
    }
  }

  private static boolean isLoop(Pattern pattern) {
    return pattern instanceof Pattern.Repeat repeat && repeat.max() == Pattern.UNBOUNDED;
  }

  private static Optional<Pattern> automaton(Pattern regular, Rules rules) {
    try {
      return Optional.of(StateElimination.of(Determinizer.of(regular, rules)))
          .filter(spelled -> spelled.parts().count() <= MOST_SPELLED_PARTS);
    } catch (TooComplexException e) {
      return Optional.empty();
    }
  }

  /** Written in place, what is subtracted would have the PEG meaning of a token. */
  static void nameSubtracted(Definition rule, Rules rules) {
    List<Pattern> named = new ArrayList<>();
    UnaryOperator<Pattern> hoist =
        part -> {
          if (!(part instanceof Pattern.Difference difference)
              || difference
                  .removed()
                  .parts()
                  .noneMatch(
                      each -> each instanceof Pattern.Choice || each instanceof Pattern.Repeat)) {
            return part;
          }
          named.add(difference.removed());
          String suffix = named.size() == 1 ? "excluded" : "excluded " + named.size();
          Definition helper =
              rule.helper(
                  suffix, Definition.Kind.RULE, Definition.Value.NONE, difference.removed());
          return Patterns.difference(difference.kept(), rules.addHelper(rule, helper));
        };
    rules.put(rule.map(body -> body.rewrite(hoist)));
  }
}
