package dev.phipeg.processor.explain;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Keywords;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.State;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the words and operators of a grammar look like, for the fixes that mend a clash of them. */
final class Words {
  private static final int MAX_IDENTIFIERS = 3;
  private static final CharSet LETTERS = CharSet.range('a', 'z').union(CharSet.range('A', 'Z'));
  private static final String NUMBER = "1";

  private final Grammar grammar;
  private final Network network;

  Words(Grammar grammar, Network network) {
    this.grammar = grammar;
    this.network = network;
  }

  /** The tokens that look like names, and would make keywords of some literals. */
  List<Rule> tokensForNames() {
    Map<String, Rule> rules = grammar.rulesByName();
    Set<String> called = calledByRules();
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

  private Set<String> calledByRules() {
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
    return called;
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

  /** Whether the rules are written over words, none of them empty, and a lexer is allowed. */
  boolean suitsALexer() {
    Set<String> called = calledByRules();
    return !grammar.options().lexer()
        && tokenCalls()
            .noneMatch(
                call ->
                    called.contains(call.routine().name()) && call.routine().entry.leaves != null)
        && (grammar.options().skip().isPresent()
            || grammar.rules().stream().anyMatch(Rule::isToken))
        && grammar.rules().stream()
            .allMatch(
                rule ->
                    rule.isToken()
                        || (grammar.declares(rule)
                            && rule.skip().isEmpty()
                            && rule.expressions().stream().noneMatch(Words::spellsWords)));
  }

  private static boolean spellsWords(Expr expr) {
    return (expr instanceof Expr.Repeat loop
            && loop.max() > 1
            && loop.body().bare() instanceof Expr.CharClass)
        || expr.children().stream().anyMatch(Words::spellsWords);
  }

  Grammar withLexer() {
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

  /**
   * A text such as {@code 1-1} or {@code 1..1}, in which the rules see an operator between two
   * numbers, and a lexer would add that operator, or a part of it, to one of the numbers.
   */
  Optional<String> miscut(Spelling lexer) {
    int digit = NUMBER.charAt(0);
    CharSet afterNumbers =
        CharSet.unionOf(
            tokenCalls()
                .filter(call -> network.first(call.routine().entry).contains(digit))
                .map(call -> network.lookahead(call.next()))
                .toList());
    return network.states.stream()
        .flatMap(
            state ->
                state.term instanceof Term.Text literal
                        && state.afterTerminal != null
                        && state.on.intersects(afterNumbers)
                        && network.lookahead(state.afterTerminal).contains(digit)
                    ? Stream.of(literal.text())
                    : Stream.empty())
        .distinct()
        .filter(sign -> sign.codePoints().noneMatch(Character::isLetterOrDigit))
        .filter(sign -> isMiscut(sign, lexer))
        .map(sign -> NUMBER + sign + NUMBER)
        .findFirst();
  }

  /** Where all three are one piece, as {@code 1.1} is, that is what a lexer is for. */
  private static boolean isMiscut(String sign, Spelling lexer) {
    String number = lexer.symbols(NUMBER).orElse("");
    String whole = lexer.symbols(NUMBER + sign + NUMBER).orElse("");
    return whole.length() > 1 && !whole.equals(number + lexer.symbols(sign).orElse("") + number);
  }

  private Stream<State> tokenCalls() {
    return network.states.stream()
        .filter(state -> state.kind == State.Kind.CALL && state.routine().production.isToken());
  }
}
