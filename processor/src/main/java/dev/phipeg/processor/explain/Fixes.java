package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Keywords;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.witness.Ambiguity;
import dev.phipeg.processor.witness.Differences;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Proposes changes that settle a decision, each only after it has been seen to work. */
final class Fixes {
  private static final int MAX_IDENTIFIERS = 3;
  private static final CharSet LETTERS = CharSet.range('a', 'z').union(CharSet.range('A', 'Z'));

  /** A longer expression is not worth printing again. */
  private static final int MAX_EXPRESSION = 400;

  private static final long STEPS_FOR_DIFFERENCES = 600_000;
  private static final long STEPS_PER_DIFFERENCE = 120_000;

  private final Grammar grammar;
  private final Network network;
  private final Set<Spot> open;
  private final Trials trials;
  private final Map<String, Optional<Trials.Outcome>> outcomes = new HashMap<>();
  private final Budget forDifferences = new Budget(STEPS_FOR_DIFFERENCES);
  private final Differences differences;
  private final List<Rule> names;
  private final boolean suitsALexer;

  Fixes(Grammar grammar, Network network, List<Conflict> conflicts, Trials trials) {
    this.grammar = grammar;
    this.network = network;
    this.open = conflicts.stream().map(Conflict::spot).collect(Collectors.toSet());
    this.trials = trials;
    this.differences = new Differences(network);
    this.names = tokensForNames();
    this.suitsALexer = suitsALexer();
  }

  /** The first of the fixes for a clash of words or operators, if there is one. */
  Optional<String> cause(Conflict conflict) {
    return causes(conflict).stream().map(Map.Entry::getKey).findFirst();
  }

  /** Those that keep the language or mend a clash, the likeliest first. */
  List<Fix> likely(Conflict conflict) {
    List<Fix> fixes = new ArrayList<>();
    causes(conflict)
        .forEach(cause -> fixes.add(new Fix(cause.getKey(), effect(cause.getValue(), conflict))));
    Optional<Rule> preferable =
        conflict.production().rule().filter(rule -> isPreferable(rule, conflict));
    preferable.ifPresent(
        rule -> fixes.add(new Fix("mark " + rule.name() + " @Preferred", Fix.SAME)));
    if (preferable.filter(grammar::declares).isEmpty() || !conflict.isAmbiguous()) {
      fixes.add(new Fix(Fix.BACKTRACK, Fix.SAME));
    }
    return fixes;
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
        tryForAll("set lexer = true", this::withLexer, conflict).ifPresent(causes::add);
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
            conflict.ambiguity().map(Ambiguity::text).stream().toList(),
            decision,
            contests,
            forDifferences.share(STEPS_PER_DIFFERENCE)));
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
            replacing(preferred.mapExpressions(expr -> inOrder(expr, rule.inferred()))), conflict);
  }

  /** The constants of an enum change their order when it becomes preferred. */
  private static Expr inOrder(Expr expr, List<String> names) {
    Comparator<Expr> declared =
        Comparator.comparingInt(
            each -> each.bare() instanceof Expr.Ref ref ? names.indexOf(ref.name()) : -1);
    return expr.rewrite(
        each ->
            each instanceof Expr.Choice choice
                    && choice.alternatives().stream()
                        .allMatch(
                            way -> way.bare() instanceof Expr.Ref ref && names.contains(ref.name()))
                ? new Expr.Choice(
                    choice.alternatives().stream().sorted(declared).toList(),
                    choice.bar(),
                    choice.place())
                : each);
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

  /** The tokens that look like names, and would make keywords of some literals. */
  private List<Rule> tokensForNames() {
    Map<String, Rule> rules = grammar.rulesByName();
    Set<String> called = new HashSet<>();
    grammar.rules().stream()
        .filter(rule -> !rule.isToken())
        .flatMap(rule -> rule.expressions().stream())
        .forEach(
            expr ->
                expr.walk(
                    each -> {
                      if (each instanceof Expr.Ref ref) {
                        called.add(ref.name());
                      }
                    }));
    return grammar.rules().stream()
        .filter(
            rule ->
                rule.kind() == Rule.Kind.TOKEN
                    && grammar.declares(rule)
                    && called.contains(rule.name())
                    && matchesWords(rule.expr(), rules, new HashSet<>())
                    && makesKeywords(rule, rules))
        .limit(MAX_IDENTIFIERS)
        .toList();
  }

  /** Whether it has a class with letters. */
  private static boolean matchesWords(Expr expr, Map<String, Rule> rules, Set<String> seen) {
    if (expr instanceof Expr.Ref ref) {
      return seen.add(ref.name())
          && matchesWords(Objects.requireNonNull(rules.get(ref.name())).expr(), rules, seen);
    }
    return expr instanceof Expr.CharClass chars
        ? chars.set().intersects(LETTERS)
        : expr.children().stream().anyMatch(child -> matchesWords(child, rules, seen));
  }

  private static boolean makesKeywords(Rule token, Map<String, Rule> rules) {
    try {
      return !new Keywords(token, rules).reserved().isEmpty();
    } catch (ProblemException irregular) {
      return false;
    }
  }

  /** Whether the rules are written over words, and a lexer is allowed beside them. */
  private boolean suitsALexer() {
    return !grammar.options().lexer()
        && (grammar.options().skip().isPresent()
            || grammar.rules().stream().anyMatch(Rule::isToken))
        && grammar.rules().stream()
            .allMatch(
                rule ->
                    rule.isToken()
                        || (grammar.declares(rule)
                            && rule.skip().isEmpty()
                            && rule.expressions().stream().noneMatch(Fixes::spellsWords)));
  }

  private static boolean spellsWords(Expr expr) {
    return (expr instanceof Expr.Repeat loop
            && loop.max() > 1
            && loop.body().bare() instanceof Expr.CharClass)
        || expr.children().stream().anyMatch(Fixes::spellsWords);
  }

  private Grammar withLexer() {
    Options old = grammar.options();
    Options options =
        new Options(
            old.owner(), old.skip(), old.lookahead(), old.maxDepth(), true, old.backtrack());
    return new Grammar(
        grammar.name(),
        grammar.mapRules(rule -> grammar.declares(rule) ? rule.withOptions(options) : rule).rules(),
        grammar.starts(),
        options);
  }

  private Grammar replacing(Rule rule) {
    return grammar.mapRules(each -> each.name().equals(rule.name()) ? rule : each);
  }
}
