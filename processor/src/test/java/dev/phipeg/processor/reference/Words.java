package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matches literals and classes, and knows which literals are keywords. */
final class Words {
  private final Definitions definitions;
  private final List<Rule> identifiers;
  private final Map<String, List<Expr.Literal>> keywords = new HashMap<>();
  private final Map<List<String>, Boolean> areKeywords = new HashMap<>();

  Words(Definitions definitions) {
    this.definitions = definitions;
    this.identifiers =
        definitions.grammar.rules().stream()
            .filter(rule -> rule.kind() == Rule.Kind.IDENTIFIER)
            .toList();
  }

  /** Where a literal or a class that starts here ends, or -1. */
  static int end(Expr terminal, String text, int start) {
    if (terminal instanceof Expr.CharClass chars) {
      return past(chars.set()::contains, text, start);
    }
    Expr.Literal literal = (Expr.Literal) terminal;
    int at = start;
    for (int i = 0; i < literal.text().length() && at >= 0; ) {
      int c = literal.text().codePointAt(i);
      IntPredicate same =
          found -> found == c || (literal.ignoreCase() && cases(c).anyMatch(x -> x == found));
      at = past(same, text, at);
      i += Character.charCount(c);
    }
    return at;
  }

  /** The literals and classes that the rules and operators name, and their calls. */
  static List<Expr> terminals(Grammar grammar) {
    return grammar.rules().stream()
        .filter(rule -> !rule.isToken())
        .flatMap(rule -> rule.expressions().stream())
        .flatMap(Words::leaves)
        .toList();
  }

  /** What {@code -} excludes is left out. */
  static Stream<Expr> leaves(Expr expr) {
    return expr instanceof Expr.Except except
        ? leaves(except.body())
        : expr.children().isEmpty()
            ? Stream.of(expr)
            : expr.children().stream().flatMap(Words::leaves);
  }

  /** Whether a terminal is a keyword, and the token that makes it one would go on past its end. */
  boolean goesOn(Interpreter in, Expr terminal, int start, int end) {
    return terminal instanceof Expr.Literal literal
        && identifiers.stream()
            .anyMatch(token -> isKeyword(literal, token) && goesOn(in, token, start, end))
        && standsInARule(literal);
  }

  /** A {@code @Recover} adds no keyword. */
  private boolean standsInARule(Expr.Literal literal) {
    return terminals(definitions.grammar).stream()
        .map(Printer::print)
        .anyMatch(Printer.print(literal)::equals);
  }

  private boolean goesOn(Interpreter in, Rule token, int start, int end) {
    return rest(token)
        .map(chars -> past(chars::contains, in.text, end) >= 0)
        .orElseGet(() -> in.longest(definitions.raw(token), start) > end);
  }

  /** Keeps the matches of an identifier that are names, where no lexer has cut them. */
  Form.Amendment name(Rule token) {
    return (in, from, end) -> {
      boolean refused =
          isReserved(token, in.between(from, end))
              || (rest(token).isPresent() && startsKeyword(in, token, from.at()));
      return refused ? Optional.empty() : Optional.of(end);
    };
  }

  /** This adds only the spellings of a keyword that the token does not match whole. */
  private boolean startsKeyword(Interpreter in, Rule token, int start) {
    return reserved(token).stream()
        .mapToInt(keyword -> end(keyword, in.text, start))
        .anyMatch(end -> end >= 0 && !goesOn(in, token, start, end));
  }

  boolean isReserved(Rule token, String word) {
    return token.kind() == Rule.Kind.IDENTIFIER
        && (token.reservation().reserve().contains(word)
            || reserved(token).stream().anyMatch(keyword -> spells(keyword, word)));
  }

  private List<Expr.Literal> reserved(Rule token) {
    List<String> allowed = token.reservation().allow();
    return keywords.computeIfAbsent(
        token.name(),
        key ->
            terminals(definitions.grammar).stream()
                .filter(Expr.Literal.class::isInstance)
                .map(Expr.Literal.class::cast)
                .filter(literal -> isKeyword(literal, token))
                .filter(
                    literal ->
                        allowed.stream()
                            .noneMatch(word -> word.equals("*") || spells(literal, word)))
                .toList());
  }

  private static boolean spells(Expr.Literal literal, String word) {
    return end(literal, word, 0) == word.length();
  }

  private boolean isKeyword(Expr.Literal literal, Rule token) {
    return !literal.text().isEmpty()
        && areKeywords.computeIfAbsent(
            List.of(token.name(), Printer.print(literal)),
            key ->
                spellings(literal, 0)
                    .anyMatch(word -> definitions.matchesWhole(definitions.raw(token), word)));
  }

  private static Stream<String> spellings(Expr.Literal literal, int from) {
    if (from == literal.text().length() || !literal.ignoreCase()) {
      return Stream.of(literal.text().substring(from));
    }
    int c = literal.text().codePointAt(from);
    return spellings(literal, from + Character.charCount(c))
        .flatMap(rest -> cases(c).mapToObj(each -> Character.toString(each) + rest));
  }

  /** Of an identifier that is written {@code [first] [rest]*} or {@code [rest]+}. */
  private static Optional<CharSet> rest(Rule token) {
    List<Expr> items =
        token.expr() instanceof Expr.Sequence sequence ? sequence.items() : List.of(token.expr());
    if (items.get(items.size() - 1) instanceof Expr.Repeat loop
        && loop.max() == Expr.UNBOUNDED
        && items.size() + loop.min() == 2
        && loop.body() instanceof Expr.CharClass rest
        && (loop.min() == 1 ? rest : items.get(0)) instanceof Expr.CharClass) {
      return Optional.of(rest.set());
    }
    return Optional.empty();
  }

  private static int past(IntPredicate test, String text, int at) {
    boolean matches = at < text.length() && test.test(text.codePointAt(at));
    return matches ? text.offsetByCodePoints(at, 1) : -1;
  }

  private static IntStream cases(int c) {
    return IntStream.of(c, Character.toLowerCase(c), Character.toUpperCase(c)).distinct();
  }
}
