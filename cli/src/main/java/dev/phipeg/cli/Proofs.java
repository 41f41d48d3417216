package dev.phipeg.cli;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Imported;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Place;
import dev.phipeg.cli.write.JavaNames;
import dev.phipeg.cli.write.NotationWriter;
import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the processor's analysis on an imported grammar, with no compiler in between. */
final class Proofs {
  private static final int DEFAULT_MAX_DEPTH = 1000;

  private final Imported imported;
  private final JavaNames names;
  private final Map<String, Place> places = new HashMap<>();

  private Proofs(Imported imported, JavaNames names) {
    this.imported = imported;
    this.names = names;
  }

  /** Whether it needs no search. What the processor would refuse is an error in the source. */
  static boolean suffice(Imported imported, JavaNames names, Messages messages) {
    Proofs proofs = new Proofs(imported, names);
    Analysis analysis = Analysis.withoutAdvice(proofs.grammar());
    for (Problem problem : analysis.problems()) {
      if (problem.code().isError()) {
        messages.error(proofs.placeOf(problem), proofs.reason(problem));
      }
    }
    messages.stopIfErrors();
    return !analysis.plan().orElseThrow().isSearched();
  }

  private Place placeOf(Problem problem) {
    return places.getOrDefault(
        problem.place().site().id(), imported.rules().get(imported.start()).place());
  }

  private String reason(Problem problem) {
    return "Phipeg cannot take this rule: [" + problem.code().tag() + "] " + problem.headline();
  }

  private Grammar grammar() {
    Place start = imported.rules().get(imported.start()).place();
    Optional<Expr> skip =
        imported
            .skip()
            .filter(pattern -> !pattern.equals(Patterns.NEVER))
            .map(pattern -> read("skip option", pattern, Definition.Kind.TOKEN, start));
    Options options =
        new Options(imported.name(), skip, 0, DEFAULT_MAX_DEPTH, imported.skip().isPresent(), true);
    List<Rule> rules =
        imported.rules().all().stream()
            .filter(rule -> !rule.body().equals(Patterns.NEVER))
            .map(rule -> rule(rule, options))
            .toList();
    return new Grammar(imported.name(), rules, List.of(names.of(imported.start())), options);
  }

  private Rule rule(Definition rule, Options options) {
    String name = names.of(rule.name());
    Rule.Kind kind =
        switch (rule.kind()) {
          case RULE -> Rule.Kind.RULE;
          case TOKEN, ORDERED_TOKEN -> Rule.Kind.TOKEN;
          case IDENTIFIER -> Rule.Kind.IDENTIFIER;
        };
    var operators =
        rule.operators().stream()
            .sorted(Comparator.comparing(names::of))
            .map(
                each ->
                    new dev.phipeg.processor.grammar.Operator(
                        names.of(each),
                        read(names.of(each), each.sign(), rule.kind(), rule.place()),
                        each.fixity(),
                        each.level()))
            .toList();
    Mode mode = rule.kind() == Definition.Kind.ORDERED_TOKEN ? Mode.ORDERED : Mode.CHECKED;
    return new Rule(
        name,
        read(name, rule.body(), rule.kind(), rule.place()),
        kind,
        name,
        mode,
        rule.value() != Definition.Value.NONE,
        operators,
        options,
        "");
  }

  private Expr read(String owner, Pattern pattern, Definition.Kind kind, Place place) {
    places.put(owner, place);
    try {
      return Notation.read(
          new Site(owner, owner, new NotationWriter(names::of, kind).flat(pattern)));
    } catch (SyntaxException e) {
      throw new ImportException(place, reason(e.problem()));
    }
  }
}
