package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Reservation;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The literals of a grammar that one of its {@code @Identifier} tokens makes into keywords. */
public final class Keywords {
  private final Rule identifier;
  private final Map<String, Rule> rules;
  private final Optional<Form> form;
  private final Map<String, Expr.Literal> words = new TreeMap<>();

  /** A token that is written {@code [first] [rest]*}. */
  private record Form(CharSet first, CharSet rest) {}

  public Keywords(Rule identifier, Map<String, Rule> rules) {
    this.identifier = identifier;
    this.rules = rules;
    this.form = formOf(identifier.expr().bare());
    if (form.isEmpty()) {
      requirePlainCalls(identifier, new HashSet<>());
    }
    for (Rule rule : rules.values()) {
      if (!rule.isToken() && rule.options().owner().equals(identifier.options().owner())) {
        rule.expressions().forEach(this::collect);
      }
    }
  }

  private Optional<Form> formOf(Expr expr) {
    List<Expr> items = expr instanceof Expr.Sequence sequence ? sequence.items() : List.of(expr);
    if (!items.isEmpty()
        && items.get(items.size() - 1).bare() instanceof Expr.Repeat loop
        && loop.max() == Expr.UNBOUNDED
        && items.size() + loop.min() == 2) {
      return single(loop.min() == 1 ? loop.body() : items.get(0))
          .flatMap(first -> single(loop.body()).map(rest -> new Form(first, rest)));
    }
    return Optional.empty();
  }

  private Optional<CharSet> single(Expr expr) {
    return Characters.single(expr, rules, rule -> true);
  }

  private void requirePlainCalls(Rule caller, Set<String> seen) {
    caller
        .expr()
        .walk(
            expr -> {
              if (expr instanceof Expr.Ref ref && seen.add(ref.name())) {
                Rule callee = Objects.requireNonNull(rules.get(ref.name()));
                boolean foreign = !callee.options().owner().equals(caller.options().owner());
                boolean skips =
                    !callee.isToken()
                        && callee
                            .skip()
                            .or(() -> callee.options().skip().filter(unused -> foreign))
                            .filter(Skips::skipsAnything)
                            .isPresent();
                if (skips || !callee.operators().isEmpty()) {
                  throw new ProblemException(
                      Problem.of(
                          Code.DECLARATION,
                          ref.place(),
                          "the @Identifier token %s calls %s, which %s"
                              .formatted(
                                  identifier.name(),
                                  callee.name(),
                                  skips ? "skips" : "has operators"),
                          "Make the parts of an @Identifier tokens."));
                }
                requirePlainCalls(callee, seen);
              }
            });
  }

  private void collect(Expr expr) {
    if (expr instanceof Expr.Literal literal
        && !words.containsKey(key(literal))
        && isMatched(literal)) {
      words.put(key(literal), literal);
    }
    (expr instanceof Expr.Except except ? List.of(except.body()) : expr.children())
        .forEach(this::collect);
  }

  private static String key(Expr.Literal literal) {
    return literal.text() + (literal.ignoreCase() ? " i" : "");
  }

  /** Whether the token, keywords aside, matches some spelling of a literal whole. */
  private boolean isMatched(Expr.Literal literal) {
    List<CharSet> word = Characters.of(literal);
    if (word.isEmpty() || form.isEmpty()) {
      return !word.isEmpty() && Spellings.matchWhole(identifier, literal, rules);
    }
    return word.get(0).intersects(form.get().first())
        && word.stream().skip(1).allMatch(form.get().rest()::intersects);
  }

  public Rule identifier() {
    return identifier;
  }

  public boolean includes(Expr.Literal literal) {
    return words.containsKey(key(literal));
  }

  /**
   * The words that the token does not match: its keywords but for the allowed, and the reserved.
   */
  public List<Expr.Literal> reserved() {
    Reservation reservation = identifier.reservation();
    Place place = identifier.expr().place();
    List<Expr.Literal> allowed =
        words.values().stream()
            .filter(
                word ->
                    reservation.allow().stream()
                        .anyMatch(
                            name ->
                                name.equals("*")
                                    || covers(word, new Expr.Literal(name, false, place))))
            .toList();
    Map<String, Expr.Literal> reserved = new TreeMap<>();
    Stream.concat(
            words.values().stream()
                .filter(word -> allowed.stream().noneMatch(name -> covers(name, word))),
            reservation.reserve().stream()
                .map(word -> new Expr.Literal(word, false, place))
                .filter(this::isMatched))
        .forEach(
            word ->
                reserved.put(key(word), new Expr.Literal(word.text(), word.ignoreCase(), place)));
    return List.copyOf(reserved.values());
  }

  /** Whether one literal matches every spelling of another. */
  private static boolean covers(Expr.Literal wide, Expr.Literal narrow) {
    List<CharSet> outer = Characters.of(wide);
    List<CharSet> inner = Characters.of(narrow);
    return outer.size() == inner.size()
        && IntStream.range(0, outer.size()).allMatch(i -> outer.get(i).containsAll(inner.get(i)));
  }

  /**
   * Keeps a keyword from matching where the token would go on.
   *
   * @param token gives the token without regard to keywords
   */
  Term bounded(Expr.Literal keyword, Term spelled, Supplier<Term> token) {
    Place place = keyword.place();
    if (form.isPresent()) {
      return Terms.seq(
          List.of(
              spelled, new Term.Look(new Term.Chars(form.get().rest(), "", place), false, place)),
          place);
    }
    Term noLonger =
        new Term.Repeat(
            new Term.Chars(CharSet.ANY, "", place),
            0,
            Characters.of(keyword).size(),
            Mode.ORDERED,
            place);
    return Terms.seq(
        List.of(
            new Term.Look(new Term.Except(token.get(), noLonger, place), false, place), spelled),
        place);
  }

  /** Keeps the body of the token from matching the reserved words. */
  Term withoutReserved(Term body) {
    Place place = identifier.expr().place();
    List<Term> refused = new ArrayList<>();
    for (Expr.Literal word : reserved()) {
      Term spelled = Characters.spell(word);
      refused.add(
          new Term.Word(
              form.isPresent() ? bounded(word, spelled, () -> body) : spelled,
              Printer.quote(word.text()),
              place));
    }
    if (refused.isEmpty()) {
      return body;
    }
    return form.isPresent()
        ? Terms.seq(
            List.of(new Term.Look(Terms.choice(refused, Mode.ORDERED, place), false, place), body),
            body.place())
        : new Term.Except(body, Terms.choice(refused, Mode.PREFERRED, place), body.place());
  }
}
