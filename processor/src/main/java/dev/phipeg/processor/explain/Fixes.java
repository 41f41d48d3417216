package dev.phipeg.processor.explain;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Ambiguity;
import dev.phipeg.processor.witness.Differences;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes changes that settle a decision, each only after it has been seen to work. */
final class Fixes {
  private static final String LEXER = "set lexer = true";

  /** A longer expression is not worth printing again. */
  private static final int MAX_EXPRESSION = 400;

  private static final int MAX_SUSPECTS = 4;
  private static final long STEPS_FOR_DIFFERENCES = 600_000;
  private static final long STEPS_PER_DIFFERENCE = 120_000;

  private final Grammar grammar;
  private final Network network;
  private final List<Conflict> conflicts;
  private final Set<Spot> open;
  private final Trials trials;
  private final Map<String, Optional<Trials.Outcome>> outcomes = new HashMap<>();
  private final Budget forDifferences = new Budget(STEPS_FOR_DIFFERENCES);
  private final Differences differences;
  private final Words words;
  private final List<Rule> names;
  private final boolean suitsALexer;

  Fixes(Grammar grammar, Network network, List<Conflict> conflicts, Trials trials) {
    this.grammar = grammar;
    this.network = network;
    this.conflicts = conflicts;
    this.open = conflicts.stream().map(Conflict::spot).collect(Collectors.toSet());
    this.trials = trials;
    this.differences = new Differences(network);
    this.words = new Words(grammar, network);
    this.names = words.tokensForNames();
    this.suitsALexer = words.suitsALexer();
  }

  /** The first of the fixes for a clash of words or operators, if there is one. */
  Optional<String> cause(Conflict conflict) {
    return causes(conflict).stream()
        .filter(cause -> miscut(cause, conflict).isEmpty())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** What to know before choosing a fix. */
  List<String> cautions(Conflict conflict, List<Conflict> all) {
    List<String> lines = new ArrayList<>();
    causes(conflict).stream()
        .flatMap(cause -> miscut(cause, conflict).stream())
        .forEach(
            text ->
                lines.add(
                    "A lexer would not see the operator in " + Annotations.string(text) + "."));
    // A preference would settle this clash of words too, and no message would then show it.
    Optional<Ambiguity> clash =
        conflict
            .ambiguity()
            .filter(
                found ->
                    found.disputed().stream()
                        .anyMatch(literal -> Character.isLetter(literal.codePointAt(0))));
    if (clash.isPresent()
        && names.size() == 1
        && all.stream()
            .noneMatch(each -> cause(each).filter(change -> !change.equals(LEXER)).isPresent())) {
      lines.add(
          "In %s, a keyword can also be read as a name. Mark %s @Identifier to prevent that."
              .formatted(Annotations.string(clash.get().text()), names.get(0).name()));
    }
    return lines;
  }

  /**
   * Where one alternative takes more of a text than the other, their order is seldom meant as a
   * preference: {@code whole | fraction} would split {@code 1.5}.
   */
  static Optional<String> order(Conflict conflict, List<Fix> fixes) {
    Term decision = conflict.decision();
    boolean movable =
        decision instanceof Term.Choice
            && conflict.production().role().isWrittenRule()
            && conflict.production().rule().filter(rule -> rule.inferred().isEmpty()).isPresent();
    return conflict
        .ambiguity()
        .filter(found -> movable && fixes.get(0).change().endsWith("@Preferred"))
        .filter(Ambiguity::endsDiffer)
        .map(
            found ->
                "A preference takes the first reading. For the second, also put %s before %s."
                    .formatted(
                        Quotes.of(decision.children().get(found.contest().rival())),
                        Quotes.of(decision.children().get(found.contest().alternative()))));
  }

  /** A lexer that hides an operator in a number is no likely fix for a clash with a literal. */
  private Optional<String> miscut(Map.Entry<String, Trials.Outcome> cause, Conflict conflict) {
    return cause.getKey().equals(LEXER)
            && conflict.ambiguity().map(Ambiguity::literalsDiffer).orElse(true)
        ? words.miscut(cause.getValue().language().spelling())
        : Optional.empty();
  }

  /** Those that keep the language or mend a clash, the likeliest first. */
  List<Fix> likely(Conflict conflict) {
    List<Fix> fixes = new ArrayList<>();
    List<Fix> unlikely = new ArrayList<>();
    for (Map.Entry<String, Trials.Outcome> cause : causes(conflict)) {
      (miscut(cause, conflict).isEmpty() ? fixes : unlikely)
          .add(new Fix(cause.getKey(), effect(cause.getValue(), conflict)));
    }
    lastSeparator(conflict).ifPresent(fixes::add);
    Optional<Rule> preferable =
        conflict.production().rule().filter(rule -> isPreferable(rule, conflict));
    preferable.ifPresent(
        rule -> fixes.add(new Fix("mark " + rule.name() + " @Preferred", Fix.SAME)));
    if (preferable.filter(grammar::declares).isEmpty() || !conflict.isAmbiguous()) {
      fixes.add(new Fix(Fix.BACKTRACK, Fix.SAME));
    }
    fixes.addAll(unlikely);
    return fixes;
  }

  private Optional<Fix> lastSeparator(Conflict conflict) {
    return LastSeparator.of(grammar, network.core, conflict)
        .filter(
            change ->
                change.text().length() <= MAX_EXPRESSION
                    && settles(replacing(change.rule()), conflict))
        .map(
            change ->
                new Fix(
                    "in "
                        + change.rule().name()
                        + " write "
                        + Annotations.of(change.rule(), change.text(), false),
                    Fix.SAME));
  }

  private List<Map.Entry<String, Trials.Outcome>> causes(Conflict conflict) {
    List<Map.Entry<String, Trials.Outcome>> causes = new ArrayList<>();
    if (conflict.production().rule().filter(rule -> !rule.isToken()).isPresent()) {
      for (Rule token : names) {
        tryForAll(
                "mark " + token.name() + " @Identifier",
                () -> replacing(token.withKind(Rule.Kind.IDENTIFIER)),
                conflict)
            .ifPresent(causes::add);
      }
      if (suitsALexer) {
        tryForAll(LEXER, words::withLexer, conflict).ifPresent(causes::add);
      }
    }
    return causes;
  }

  private Optional<Map.Entry<String, Trials.Outcome>> tryForAll(
      String change, Supplier<Grammar> changed, Conflict conflict) {
    return outcomes
        .computeIfAbsent(change, key -> trials.run(changed.get(), open))
        .filter(outcome -> !outcome.unproved().contains(conflict.spot()))
        .map(outcome -> Map.entry(change, outcome));
  }

  private boolean settles(Grammar changed, Conflict conflict) {
    return tryFor(changed, conflict).isPresent();
  }

  private Optional<Trials.Outcome> tryFor(Grammar changed, Conflict conflict) {
    return trials
        .run(changed, Set.of(conflict.spot()))
        .filter(outcome -> !outcome.unproved().contains(conflict.spot()));
  }

  private String effect(Trials.Outcome outcome, Conflict conflict) {
    Term decision = conflict.decision();
    List<Prover.Contest> contests =
        new Prover(network, forDifferences)
            .contests(decision, network.forksOf(decision), conflict.verdict().failedAlternative());
    return Fix.effect(
        differences.find(
            outcome.language(),
            suspects(conflict),
            decision,
            contests,
            forDifferences.share(STEPS_PER_DIFFERENCE)));
  }

  /** Its own ambiguous text first. A change for the whole grammar may show in the others. */
  private List<String> suspects(Conflict conflict) {
    return Stream.concat(Stream.of(conflict), conflicts.stream())
        .flatMap(each -> each.ambiguity().stream())
        .map(Ambiguity::text)
        .distinct()
        .limit(MAX_SUSPECTS)
        .toList();
  }

  private boolean isPreferable(Rule rule, Conflict conflict) {
    if (rule.mode() != Mode.CHECKED || rule.isToken()) {
      return false;
    }
    Rule preferred = rule.withMode(Mode.PREFERRED);
    return rule.inferred().isEmpty()
        ? trials.provesIfPreferred(conflict)
            || (!network.automata.linearity().nests(conflict.production().name())
                && settles(replacing(preferred), conflict))
        : settles(
            replacing(
                InferredChoices.sorted(
                    preferred, Comparator.comparingInt(rule.inferred()::indexOf))),
            conflict);
  }

  /** Gives the decision Ford's meaning. A rule that is not ordered yet gets it throughout. */
  Optional<Fix> ordering(Conflict conflict) {
    Optional<Rule> owner = conflict.production().rule().filter(rule -> rule.inferred().isEmpty());
    if (owner.isEmpty()) {
      return Optional.empty();
    }
    Rule rule = owner.get();
    Place place = conflict.decision().place();
    List<Expr.Choice> bars = new ArrayList<>();
    rule.expr()
        .walk(
            each -> {
              if (each instanceof Expr.Choice choice
                  && choice.bar()
                  && choice.place().equals(place)
                  && conflict.production().role().isWrittenRule()
                  && conflict.decision() instanceof Term.Choice) {
                bars.add(choice);
              }
            });
    if (bars.isEmpty() && rule.ordered()) {
      return Optional.empty();
    }
    Rule changed =
        (rule.isToken() ? rule : rule.withMode(Mode.ORDERED))
            .mapExpressions(
                expr ->
                    expr.rewrite(
                        each ->
                            !bars.isEmpty()
                                    && each instanceof Expr.Choice choice
                                    && choice.place().equals(place)
                                ? new Expr.Choice(choice.alternatives(), false, place)
                                : each));
    String text = bars.isEmpty() ? rule.site().text() : Annotations.withSlashes(bars.get(0));
    String change =
        bars.isEmpty() && rule.mode() == Mode.CHECKED
            ? "mark " + rule.name() + " @Ordered"
            : "in " + rule.name() + " write " + Annotations.of(rule, text, true);
    return text.length() > MAX_EXPRESSION && !change.startsWith("mark")
        ? Optional.empty()
        : tryFor(replacing(changed), conflict)
            .map(outcome -> new Fix(change, effect(outcome, conflict)));
  }

  private Grammar replacing(Rule rule) {
    return grammar.mapRules(each -> each.name().equals(rule.name()) ? rule : each);
  }
}
