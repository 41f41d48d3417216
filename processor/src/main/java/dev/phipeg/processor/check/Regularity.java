package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds what has to be regular and is not: an {@code @Identifier}, or the right side of a
 * difference.
 */
final class Regularity {
  private Regularity() {}

  static List<Problem> check(Core core) {
    Linearity linearity = new Linearity(core);
    CallGraph calls = CallGraph.of(core);
    List<Problem> problems = new ArrayList<>();
    for (Production production : core.productions()) {
      Optional<Rule> identifier =
          production.rule().filter(rule -> rule.kind() == Rule.Kind.IDENTIFIER);
      if (identifier.isPresent() && !linearity.isRegular(production.name())) {
        problems.add(
            Problem.of(
                Code.DECLARATION,
                identifier.get().expr().place(),
                "the @Identifier token "
                    + production.writtenName()
                    + " is not regular, since it nests",
                "Write it with loops, or remove @Identifier."));
      }
      production
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Except except
                    && (!linearity.isRegular(except.excluded())
                        || calls
                            .reachedFrom(Core.callsIn(except.excluded()))
                            .contains(production.name()))) {
                  problems.add(
                      Problem.of(
                          Code.DECLARATION,
                          except.place(),
                          "what is subtracted in rule "
                              + production.writtenName()
                              + " is not regular, since it nests",
                          "Write the right side of the - with loops, or use a predicate, as in !b a."));
                }
              });
    }
    return problems;
  }
}
