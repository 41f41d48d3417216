package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.notation.Printer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds features to a drawn grammar at random. Each method changes the grammar at hand. */
public final class Variations {
  private static final List<String> OPERATORS =
      List.of(
          "'+'",
          "'+'",
          "'-'",
          "'-'",
          "'++'",
          "'+-'",
          "[+\\-]",
          "'c'",
          "'ab'",
          "'+' 'a'?",
          "'-'+",
          "'+' !'+'",
          "('+' | '--')",
          "'+' @ '-'",
          "'-' @ 'c'",
          "'c' @ '+'",
          "'+' @");
  private static final List<String> IDENTIFIERS =
      List.of(
          "[ab]+",
          "[a] [a-c]*",
          "[a-c] [a-c]?",
          "[ab]+ ('c' [ab]+)*",
          "'c' [ab]*",
          "'a' 'b'* 'c'?",
          "[ab]+ !'c'",
          "('ab' / 'a' / 'b')+",
          "[aA] [ab]* / 'b' 'c'",
          "[ab] (' ' [ab])?");
  private static final List<String> WORDS = List.of("a", "b", "c", "aa", "ab", "ba", "bc", "abc");
  private static final List<String> OWN_SKIPS = List.of("' '", "' '", "", "", "'c'", "' ' / 'cc'");
  private static final List<String> EXCLUDED =
      List.of(
          "'a'",
          "'ab'",
          "'b'+",
          "''",
          "[ab] [ab]",
          "('a' / 'ab')",
          "('a' | 'ab')",
          "('a' .*)",
          "(.* 'b')",
          "([ab]* - 'a')",
          "('a' !.)",
          "(!'b' .)+",
          "('a' ' ' 'b')",
          "'A'i");
  private static final List<String> RECOVERIES =
      List.of(
          "''",
          "''",
          ".",
          ".?",
          ".*",
          "'a'",
          "(!'c' .)* 'c'?",
          "(!'c' .)* 'c'",
          "[ab]+",
          "&'b'",
          "!.",
          "'b' / 'a' 'c'");

  final SplittableRandom random;
  private Case grammar;

  public Variations(Case drawn, long seed) {
    this.grammar = drawn;
    this.random = new SplittableRandom(~seed);
  }

  /** Starts from a textbook grammar or, more often, from one with all of the basic notation. */
  public static Variations of(long seed) {
    return new Variations(
        seed % 4 == 3 ? ContextFreeGrammars.dense(seed) : RandomGrammars.draw(seed), seed);
  }

  /** Starts from a textbook grammar whose letters are words, some optional, with blanks between. */
  public static Variations ofWords(long seed) {
    Variations drawn =
        new Variations(
            seed % 2 == 0 ? ContextFreeGrammars.draw(seed) : ContextFreeGrammars.dense(seed), seed);
    List<String> words =
        drawn.pick(
            List.of(List.of("ab", "ba", "c"), List.of("ab", "b", "cc"), List.of("a", "bc", "ca")));
    return drawn
        .rewrite(
            (line, expr) -> {
              if (expr instanceof Expr.Literal letter && !letter.text().isEmpty()) {
                return Case.read("'" + words.get(letter.text().charAt(0) - 'a') + "'");
              }
              return expr instanceof Expr.Sequence && drawn.chance(35)
                  ? Case.read(Printer.print(expr) + " '" + drawn.pick(words) + "'?")
                  : expr;
            })
        .with("skip", drawn.chance(75) ? "' '" : "");
  }

  /** Starts from rules that do not nest, and whose callers go on in different ways. */
  public static Variations ofCallers(long seed) {
    Variations drawn = new Variations(Case.of("callers-" + seed, "", List.of()), seed);
    RegularExpressions regular = new RegularExpressions(drawn);
    String start =
        Stream.of("'a'", "'b'", "'c'")
            .map(
                head ->
                    head
                        + drawn.pick(List.of(" R1 ", " R1 ", " R1 ", " R2 ", " R1 R2 ", " R1+ "))
                        + (drawn.chance(75) ? regular.solid(1, List.of("R2")) : "")
                        + (head.equals("'c'") && drawn.chance(40) ? " R0" : ""))
            .collect(Collectors.joining(" | "));
    drawn.add(new Case.Line(Case.Kind.RULE, "R0", start));
    drawn.add(new Case.Line(Case.Kind.RULE, "R1", regular.solid(2, List.of("R2"))));
    drawn.add(new Case.Line(Case.Kind.RULE, "R2", regular.solid(2, List.of())));
    return drawn.with("skip", drawn.chance(20) ? "' '" : "");
  }

  public Case get() {
    return grammar;
  }

  public Variations maybe(int percent, UnaryOperator<Variations> change) {
    return either(percent, change, UnaryOperator.identity());
  }

  public Variations either(
      int percent, UnaryOperator<Variations> change, UnaryOperator<Variations> otherwise) {
    return (chance(percent) ? change : otherwise).apply(this);
  }

  public Variations with(String option, String value) {
    return set(grammar.with(option, value));
  }

  /** Makes some checked rules preferred, or all of them. */
  public Variations preferred() {
    return chance(40)
        ? with("preferred", "true")
        : mapLines(
            line ->
                line.kind() == Case.Kind.RULE && chance(65)
                    ? new Case.Line(Case.Kind.PREFERRED, line.name(), line.expr())
                    : line);
  }

  /** Gives a rule operators, and some calls of it a level. */
  public Variations operators() {
    for (String rule : someRule().stream().toList()) {
      List<Case.Addition> infixes =
          List.of(Case.Addition.LEFT, Case.Addition.RIGHT, Case.Addition.NONE);
      List<Case.Addition> byLevel = List.of(pick(infixes), pick(infixes), pick(infixes));
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        int level = random.nextInt(byLevel.size());
        Case.Addition kind =
            chance(55)
                ? byLevel.get(level)
                : chance(50) ? Case.Addition.PREFIX : Case.Addition.POSTFIX;
        String call = rule + (chance(60) ? "@" + (1 + random.nextInt(3)) : "");
        add(kind, "o" + left, rule, level + 1, pick(OPERATORS).replace("@", call));
      }
      rewrite(
          (line, expr) ->
              expr instanceof Expr.Ref ref && ref.name().equals(rule) && chance(35)
                  ? Case.read(rule + "@" + (1 + random.nextInt(3)))
                  : expr);
    }
    return this;
  }

  /** Adds identifiers in the place of some terminals, with words to allow and to reserve. */
  public Variations keywords() {
    for (int left = chance(30) ? 2 : 1; left > 0; left--) {
      addTerminal(new Case.Line(Case.Kind.IDENTIFIER, "N" + left, pick(IDENTIFIERS)));
    }
    List<String> used =
        WORDS.stream().filter(word -> grammar.toString().contains("'" + word + "'")).toList();
    return with("allow", chance(10) ? "*" : chance(35) && !used.isEmpty() ? pick(used) : "")
        .with("reserve", chance(30) ? pick(WORDS) : "");
  }

  /** Gives the grammar a skip with a choice that is not ordered. */
  public Variations unorderedSkip() {
    return with("skip", pick(List.of("' ' | 'c' [^c]*", "' ' | ' c'", "'cc' | 'c' | ' '")));
  }

  /** Gives rules skips of their own. */
  public Variations skips() {
    for (String rule :
        Stream.concat(someRule().stream(), someRule().stream()).distinct().toList()) {
      add(Case.Addition.SKIP, "", rule, 0, pick(OWN_SKIPS));
    }
    return this;
  }

  /** Excludes texts from some expressions. In a lexer's rules, those are single terminals. */
  public Variations exclusions() {
    return rewrite(
        (line, expr) -> {
          boolean fits = !grammar.is("lexer") || line.kind().isToken() || isTerminal(expr);
          return fits && !(expr instanceof Expr.Lookahead) && chance(12)
              ? new Expr.Except(expr, Case.read(pick(EXCLUDED)), expr.place())
              : expr;
        });
  }

  /** Gives some rules names for errors. */
  public Variations titles() {
    for (Case.Line line : grammar.rules()) {
      if (!line.kind().isToken() && chance(45)) {
        add(Case.Addition.TITLE, "", line.name(), 0, "an " + line.name());
      }
    }
    return this;
  }

  public Variations recoveries() {
    for (Case.Line line : grammar.rules()) {
      for (int i = 0; !line.kind().isToken() && chance(i == 0 ? 70 : 15); i++) {
        add(Case.Addition.RECOVER, "lost" + i + line.name(), line.name(), 0, pick(RECOVERIES));
      }
    }
    return this;
  }

  /** See {@link RandomLexers}. */
  public Variations lexer() {
    return RandomLexers.cut(this);
  }

  /** Puts a letter that takes two {@code char}s in the place of c. Nothing else may follow this. */
  public Variations astral() {
    UnaryOperator<String> change =
        text -> text.replace("a-c]", "abc]").replaceAll("c(?=[a-c ]*['\\]])", "\\\\x{10428}");
    return mapLines(line -> new Case.Line(line.kind(), line.name(), change.apply(line.expr())))
        .set(
            grammar.withExtras(
                grammar.extras().stream()
                    .map(each -> each.withValue(change.apply(each.value())))
                    .toList()))
        .with("skip", change.apply(grammar.skip()));
  }

  /** Adds a token, and calls it in the place of some literals and classes of the rules. */
  void addTerminal(Case.Line token) {
    for (int tries = 0; tries < 5 && !grammar.toString().contains(token.name()); tries++) {
      rewrite(
          (line, expr) ->
              !line.kind().isToken()
                      && isTerminal(expr)
                      && !(expr instanceof Expr.Ref)
                      && chance(25)
                  ? Case.read(token.name())
                  : expr);
    }
    add(token);
  }

  void add(Case.Line line) {
    set(grammar.withRules(Stream.concat(grammar.rules().stream(), Stream.of(line)).toList()));
  }

  private void add(Case.Addition kind, String name, String rule, int level, String value) {
    Case.Extra extra = new Case.Extra(kind, name, rule, level, value);
    set(grammar.withExtras(Stream.concat(grammar.extras().stream(), Stream.of(extra)).toList()));
  }

  private boolean isTerminal(Expr expr) {
    return expr instanceof Expr.Ref ref
        ? grammar.rules().stream()
            .anyMatch(line -> line.name().equals(ref.name()) && line.kind().isToken())
        : expr instanceof Expr.CharClass
            || (expr instanceof Expr.Literal literal && !literal.text().isEmpty());
  }

  private Optional<String> someRule() {
    List<String> rules =
        grammar.rules().stream()
            .filter(line -> !line.kind().isToken())
            .map(Case.Line::name)
            .toList();
    return rules.isEmpty() ? Optional.empty() : Optional.of(pick(rules));
  }

  private Variations rewrite(BiFunction<Case.Line, Expr, Expr> change) {
    return mapLines(
        line ->
            new Case.Line(
                line.kind(),
                line.name(),
                Printer.print(Case.read(line.expr()).rewrite(expr -> change.apply(line, expr)))));
  }

  Variations mapLines(UnaryOperator<Case.Line> change) {
    return set(grammar.withRules(grammar.rules().stream().map(change).toList()));
  }

  private Variations set(Case other) {
    grammar = other;
    return this;
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
