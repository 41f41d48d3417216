package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.CaseFolding;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The literals of one grammar that its {@code @Identifier} token makes into keywords. */
final class Keywords {
  private final Map<String, Rule> rules;
  private final CharSet first;
  private final CharSet rest;
  private final Map<String, Expr.Literal> words = new TreeMap<>();

  Keywords(Rule identifier, Map<String, Rule> rules) {
    this.rules = rules;
    Expr form = identifier.expr().bare();
    List<Expr> items = form instanceof Expr.Sequence sequence ? sequence.items() : List.of(form);
    Optional<CharSet> head = Optional.empty();
    Optional<CharSet> tail = Optional.empty();
    if (!items.isEmpty()
        && items.get(items.size() - 1).bare() instanceof Expr.Repeat loop
        && loop.max() == Expr.UNBOUNDED
        && items.size() + loop.min() == 2) {
      tail = oneCharacter(loop.body(), 0);
      head = loop.min() == 1 ? tail : oneCharacter(items.get(0), 0);
    }
    if (head.isEmpty() || tail.isEmpty()) {
      throw new ProblemException(
          Problem.of(
              Code.DECLARATION,
              identifier.expr().place(),
              "the @Identifier token " + identifier.name() + " is not of the form [first] [rest]*",
              "Write one class and a repeated one, as in [a-z_] [a-z0-9_]*, or remove"
                  + " @Identifier."));
    }
    first = head.get();
    rest = tail.get();
    for (Rule rule : rules.values()) {
      if (!rule.isToken() && rule.options().owner().equals(identifier.options().owner())) {
        rule.expressions().forEach(expr -> expr.walk(this::collect));
      }
    }
  }

  private void collect(Expr expr) {
    if (expr instanceof Expr.Literal literal && includes(literal)) {
      words.putIfAbsent(literal.text() + (literal.ignoreCase() ? " i" : ""), literal);
    }
  }

  /** Whether the literal, in some spelling that it matches, has the form of an identifier. */
  boolean includes(Expr.Literal literal) {
    int[] codePoints = literal.text().codePoints().toArray();
    for (int i = 0; i < codePoints.length; i++) {
      CharSet spellings =
          literal.ignoreCase() ? CaseFolding.variants(codePoints[i]) : CharSet.of(codePoints[i]);
      if (!spellings.intersects(i == 0 ? first : rest)) {
        return false;
      }
    }
    return codePoints.length > 0;
  }

  Collection<Expr.Literal> all() {
    return words.values();
  }

  /** Holds where a word cannot go on. */
  Term boundary(Place place) {
    return new Term.Look(new Term.Chars(rest, "", place), false, place);
  }

  private Optional<CharSet> oneCharacter(Expr written, int calls) {
    Expr expr = written.bare();
    if (expr instanceof Expr.CharClass chars) {
      return Optional.of(chars.set());
    } else if (expr instanceof Expr.Literal literal && literal.text().codePoints().count() == 1) {
      int c = literal.text().codePointAt(0);
      return Optional.of(literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c));
    } else if (expr instanceof Expr.Ref ref && calls < rules.size()) {
      return oneCharacter(Objects.requireNonNull(rules.get(ref.name())).expr(), calls + 1);
    } else if (expr instanceof Expr.Choice choice) {
      CharSet all = CharSet.NONE;
      for (Expr alternative : choice.alternatives()) {
        Optional<CharSet> one = oneCharacter(alternative, calls);
        if (one.isEmpty()) {
          return one;
        }
        all = all.union(one.get());
      }
      return Optional.of(all);
    }
    return Optional.empty();
  }
}
