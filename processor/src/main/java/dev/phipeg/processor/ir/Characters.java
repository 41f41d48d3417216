package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.CaseFolding;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What literals and classes match, character by character. */
public final class Characters {
  private static final int MAX_LABEL = 60;

  private Characters() {}

  /** For each character of a literal, those that it matches. */
  public static List<CharSet> of(Expr.Literal literal) {
    return literal
        .text()
        .codePoints()
        .mapToObj(c -> literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c))
        .toList();
  }

  /**
   * The characters that an expression matches, if it is plain that each match is one character.
   *
   * @param follows which of the called rules stand for their expressions
   */
  public static Optional<CharSet> single(
      Expr expr, Map<String, Rule> rules, Predicate<Rule> follows) {
    return single(expr, rules, follows, 0);
  }

  private static Optional<CharSet> single(
      Expr written, Map<String, Rule> rules, Predicate<Rule> follows, int calls) {
    Expr expr = written.bare();
    if (expr instanceof Expr.CharClass chars) {
      return Optional.of(chars.set());
    } else if (expr instanceof Expr.Literal literal) {
      return Optional.of(of(literal)).filter(sets -> sets.size() == 1).map(sets -> sets.get(0));
    } else if (expr instanceof Expr.Ref ref) {
      return Optional.ofNullable(rules.get(ref.name()))
          .filter(
              rule ->
                  calls < rules.size() && rule.kind() != Rule.Kind.IDENTIFIER && follows.test(rule))
          .flatMap(rule -> single(rule.expr(), rules, follows, calls + 1));
    } else if (!(expr instanceof Expr.Choice || expr instanceof Expr.Except)) {
      return Optional.empty();
    }
    List<CharSet> parts = new ArrayList<>();
    for (Expr child : expr.children()) {
      Optional<CharSet> part = single(child, rules, follows, calls);
      if (part.isEmpty()) {
        return part;
      }
      parts.add(part.get());
    }
    return Optional.of(
        expr instanceof Expr.Choice ? CharSet.unionOf(parts) : parts.get(0).minus(parts.get(1)));
  }

  /** Runs of plain characters, with a class for each that has other cases or is half a pair. */
  static Term spell(Expr.Literal literal) {
    List<Term> items = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    for (int c : literal.text().codePoints().toArray()) {
      CharSet spellings = literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c);
      if (spellings.size() == 1 && Character.getType(c) != Character.SURROGATE) {
        plain.appendCodePoint(c);
      } else {
        if (!plain.isEmpty()) {
          items.add(new Term.Text(plain.toString(), literal.place()));
          plain.setLength(0);
        }
        items.add(new Term.Chars(spellings, "", literal.place()));
      }
    }
    if (!plain.isEmpty()) {
      items.add(new Term.Text(plain.toString(), literal.place()));
    }
    return Terms.seq(items, literal.place());
  }

  /** As it is written where that names categories, since their ranges would fill a page. */
  public static String label(Expr.CharClass chars) {
    if (chars.set().equals(CharSet.ANY)) {
      return "any character";
    }
    String written = chars.place().text();
    boolean plain = written.chars().allMatch(c -> c >= ' ' && c <= '~');
    String label =
        plain && (written.startsWith("[") || written.startsWith("\\"))
            ? written
            : Printer.set(chars.set());
    return label.codePointCount(0, label.length()) <= MAX_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, MAX_LABEL - 4)) + "...]";
  }
}
