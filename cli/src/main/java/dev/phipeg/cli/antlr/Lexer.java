package dev.phipeg.cli.antlr;

import static dev.phipeg.cli.model.Patterns.ANY;
import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.call;
import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.difference;
import static dev.phipeg.cli.model.Patterns.not;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.star;

import dev.phipeg.cli.antlr.LexerRules.Token;
import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Place;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.regular.Dfa;
import dev.phipeg.cli.regular.Overlaps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * ANTLR's lexer as the terminals of a lexer grammar. There, a piece is each terminal that matches
 * it; here the earliest rule wins, so each token is cut down to the texts that it wins.
 */
final class Lexer {
  /** A longer list of rules to subtract gets a name. */
  private static final int MOST_RIVALS_IN_LINE = 5;

  /** A longer token that others call gets a rule for its text. */
  private static final int MOST_PARTS_IN_LINE = 3;

  private static final String TOO_DEEP = "nested too deep";

  /** A token, and the earlier or longer ones that take texts from it. */
  private static final class Contender {
    final Token token;
    final TokenBody body;
    final Dfa texts;
    final Set<Integer> rivals = new TreeSet<>();

    /** A match through {@code EOF} is the longer one. */
    final Set<Integer> rivalsAtEnd = new TreeSet<>();

    /** Those that beat its own matches through {@code EOF}. */
    final Set<Integer> earlierAtEnd = new TreeSet<>();

    boolean wins;

    Contender(Token token, TokenBody body, Dfa texts) {
      this.token = token;
      this.body = body;
      this.texts = texts;
    }

    boolean reachesParser() {
      return wins && !token.hidden();
    }

    /** What is skipped loses to every terminal by itself. */
    boolean isCutDown() {
      return reachesParser()
          && !(rivals.isEmpty() && rivalsAtEnd.isEmpty() && earlierAtEnd.isEmpty());
    }

    /** Whether a rule can name it by its literal. */
    boolean isLiteral() {
      return body.pattern() instanceof Pattern.Literal && !isCutDown();
    }

    Pattern reference() {
      return token.implicit() && isLiteral() ? body.pattern() : call(token.name());
    }
  }

  private final LexerRules source;
  private final Rules rules;
  private final boolean hasCode;
  private final List<Contender> contenders = new ArrayList<>();
  private final Map<String, List<Contender>> byType;

  /** With code, a lexer can give tokens that none of its rules does. */
  Lexer(LexerRules source, boolean hasCode, Messages messages) {
    this.source = source;
    this.hasCode = hasCode;
    TokenBodies bodies = new TokenBodies(source.rules, messages);
    this.rules = bodies.rules();
    for (Token token : source.tokens) {
      TokenBody body = bodies.of(token.name());
      contenders.add(new Contender(token, body, bodies.automaton(body)));
    }
    addTooDeep(bodies);
    Overlaps.of(contenders.stream().map(each -> each.texts).toList())
        .forEach(tie -> settle(tie, messages));
    this.byType = contenders.stream().collect(Collectors.groupingBy(each -> each.token.type()));
  }

  /** It takes the whole rest of the text, and no rule takes it, so the parse fails right there. */
  private void addTooDeep(TokenBodies bodies) {
    List<Contender> unrolled =
        contenders.stream().filter(each -> !each.body.tooDeep().equals(NEVER)).toList();
    if (!unrolled.isEmpty()) {
      Pattern rest =
          sequence(choice(unrolled.stream().map(each -> each.body.tooDeep()).toList()), star(ANY));
      Comments why =
          Comments.of("Refuses a text in which a token nests deeper than it is unrolled.");
      rules.put(
          Definition.of(
              TOO_DEEP,
              Definition.Kind.TOKEN,
              Definition.Value.NONE,
              rest,
              why,
              rules.get(unrolled.get(0).token.name()).place()));
      TokenBody body = new TokenBody(rest, false, rest, true, rest, NEVER, NEVER);
      contenders.add(
          0,
          new Contender(new Token(TOO_DEEP, TOO_DEEP, false, false), body, bodies.automaton(body)));
    }
  }

  /** Of a token that nests, only a cover is known: it may take part in this tie, or not. */
  private void settle(Overlaps.Tie tie, Messages messages) {
    Optional<Integer> winner =
        tie.plain().stream().filter(i -> contenders.get(i).body.exact()).findFirst();
    for (int i : tie.plain()) {
      Contender contender = contenders.get(i);
      if (winner.isPresent() && winner.get() < i) {
        contender.rivals.add(winner.get());
        continue;
      }
      contender.wins = true;
      tie.throughEnd().stream().filter(other -> other != i).forEach(contender.rivalsAtEnd::add);
      if (i != tie.plain().get(0) && !contender.token.hidden()) {
        String name = contender.token.name();
        messages.error(
            rules.get(name).place(),
            name
                + " may match the same text as the earlier "
                + contenders.get(tie.plain().get(0)).token.name()
                + ", which nests and so cannot be subtracted");
      }
    }
    for (int i : tie.throughEnd()) {
      List<Integer> earlier = tie.throughEnd().stream().filter(other -> other < i).toList();
      contenders.get(i).earlierAtEnd.addAll(earlier);
      contenders.get(i).wins |=
          earlier.stream().noneMatch(other -> contenders.get(other).body.exact());
    }
  }

  private List<Contender> ofType(String type) {
    return byType.getOrDefault(type, List.of());
  }

  /** What a parser rule writes for a token. */
  Pattern type(String type) {
    return choice(
        ofType(type).stream().filter(Contender::reachesParser).map(Contender::reference).toList());
  }

  /** What a parser rule writes for a literal; nothing if ANTLR has no token for it. */
  Optional<Pattern> literal(String spelling) {
    return source
        .typeOfLiteral(spelling)
        .map(
            type ->
                choice(
                    ofType(type).stream()
                        .filter(Contender::reachesParser)
                        .map(each -> each.isLiteral() ? each.body.pattern() : each.reference())
                        .toList()));
  }

  /** The token that no rule may take, if there is one. */
  Pattern tooDeep() {
    return type(TOO_DEEP);
  }

  boolean leavesToCode(String type) {
    return hasCode && ofType(type).isEmpty() && !source.rules.has(type);
  }

  String whyNever(String typeOrSpelling) {
    List<Contender> all = ofType(source.typeOfLiteral(typeOrSpelling).orElse(typeOrSpelling));
    return all.isEmpty()
        ? "no lexer rule gives it"
        : all.get(0).token.hidden() ? "it is skipped" : "earlier rules take all its texts";
  }

  Pattern skip() {
    return choice(
        contenders.stream().filter(each -> each.token.hidden()).map(Contender::reference).toList());
  }

  /** ANTLR gives a token that is empty only for a text that is. */
  Optional<Token> tokenOfEmptyText() {
    return Stream.concat(
            contenders.stream().filter(each -> each.texts.acceptsEmptyThroughEnd()),
            contenders.stream().filter(each -> each.texts.acceptsEmpty()))
        .findFirst()
        .map(each -> each.token)
        .filter(token -> !token.hidden());
  }

  /** Adds the tokens to the parser's rules, which must be final. */
  void addTo(Rules parser, Place place) {
    Set<Pattern> named =
        parser.all().stream()
            .flatMap(rule -> rule.language().parts())
            .filter(part -> part.children().isEmpty())
            .collect(Collectors.toCollection(HashSet::new));
    rules.all().stream()
        .filter(rule -> !named.contains(call(rule.name())))
        .forEach(rule -> rules.put(rule.withValue(Definition.Value.NONE)));
    List<Pattern> unnamed =
        contenders.stream()
            .filter(
                each ->
                    each.reachesParser()
                        && !named.contains(each.reference())
                        && !(each.isLiteral() && named.contains(each.body.pattern())))
            .map(Contender::reference)
            .toList();
    if (!unnamed.isEmpty()) {
      named.addAll(unnamed);
      Comments why =
          Comments.of("No other rule takes these tokens. Named here, they still cut the text.");
      parser.put(
          Definition.of(
              "unused tokens",
              Definition.Kind.RULE,
              Definition.Value.NONE,
              choice(unnamed),
              why,
              place));
    }
    Map<String, Definition> cutDown = new LinkedHashMap<>();
    // A token is a leaf, so none calls one that has a node.
    rules.all().stream()
        .flatMap(rule -> rule.body().calls().stream())
        .map(rules::get)
        .filter(callee -> callee.value() == Definition.Value.NODE)
        .forEach(
            callee ->
                cutDown.put(
                    callee.name(),
                    callee.withBody(call(callee.name())).withKind(Definition.Kind.TOKEN)));
    contenders.stream()
        .filter(Contender::isCutDown)
        .forEach(each -> cutDown.put(each.token.name(), cutDown(each, named)));
    contenders.stream()
        .filter(each -> each.token.implicit() && each.isLiteral())
        .forEach(each -> rules.remove(each.token.name()));
    replace(cutDown);
    rules.dropUnusedHelpers();
    rules.all().forEach(parser::put);
  }

  /** The rule less the texts that it loses. A call of the rule itself stands for all its texts. */
  private Definition cutDown(Contender contender, Set<Pattern> named) {
    Definition rule = rules.get(contender.token.name());
    TokenBody body = contender.body;
    List<Contender> rivals = contender.rivals.stream().map(contenders::get).toList();
    Predicate<Contender> isKeyword =
        rival -> rival.isLiteral() && named.contains(rival.body.pattern());
    boolean identifier =
        body.exact()
            && body.throughEnd().equals(NEVER)
            && contender.rivalsAtEnd.isEmpty()
            && rivals.stream()
                .filter(isKeyword)
                .anyMatch(
                    rival ->
                        rival.body.pattern() instanceof Pattern.Literal word
                            && word.text().matches("\\p{L}\\w+"));
    Pattern lost =
        choice(
            rivals.stream()
                .filter(rival -> !identifier || !isKeyword.test(rival))
                .map(
                    rival ->
                        rival.body.throughEnd().equals(NEVER)
                            ? rival.reference()
                            : rival.body.withoutEnd())
                .toList());
    if (lost.alternatives().size() > MOST_RIVALS_IN_LINE) {
      lost =
          rules.addHelper(
              rule, rule.helper("reserved", Definition.Kind.TOKEN, Definition.Value.NONE, lost));
    }
    Pattern plain = body.throughEnd().equals(NEVER) ? call(rule.name()) : body.withoutEnd();
    Pattern won =
        choice(
            sequence(unless(contender.rivalsAtEnd), difference(plain, lost)),
            sequence(unless(contender.earlierAtEnd), body.throughEnd()));
    return rule.withBody(won)
        .withKind(identifier ? Definition.Kind.IDENTIFIER : Definition.Kind.TOKEN);
  }

  private Pattern unless(Set<Integer> throughEnd) {
    return not(choice(throughEnd.stream().map(i -> contenders.get(i).body.throughEnd()).toList()));
  }

  private static boolean isShort(Pattern body) {
    return body.calls().isEmpty() && body.parts().count() <= MOST_PARTS_IN_LINE;
  }

  /** A token that calls another means all its texts, so those get a rule of their own. */
  private void replace(Map<String, Definition> cutDown) {
    Set<String> called = new HashSet<>();
    for (Definition rule : rules.all()) {
      called.addAll(rule.body().calls());
    }
    cutDown.forEach(
        (name, rule) ->
            rule.body().calls().stream()
                .filter(callee -> !callee.equals(name))
                .forEach(called::add));
    Map<String, Pattern> whole = new HashMap<>();
    cutDown.forEach(
        (name, changed) -> {
          Definition rule = rules.get(name);
          boolean shared =
              (called.contains(name) && !isShort(rule.body()))
                  || rule.kind() == Definition.Kind.ORDERED_TOKEN;
          whole.put(
              name,
              shared
                  ? rules.addHelper(
                      rule, rule.helper("text", rule.kind(), Definition.Value.NONE, rule.body()))
                  : rule.body());
          rules.put(changed);
        });
    UnaryOperator<Pattern> redirected =
        body -> body.replaceCalls(call -> whole.getOrDefault(call.name(), call));
    // Twice, since a body that takes the place of its call has calls too.
    rules.all().forEach(rule -> rules.put(rule.map(redirected).map(redirected)));
  }
}
