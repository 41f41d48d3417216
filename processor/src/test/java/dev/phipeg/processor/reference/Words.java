package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Matches literals and classes in one text, and knows which literals are keywords. */
final class Words {
  private final String text;
  private final List<Expr.Literal> keywords = new ArrayList<>();
  private CharSet first = CharSet.NONE;
  private CharSet rest = CharSet.NONE;

  /** An identifier must be written with classes: {@code [first] [rest]*} or {@code [both]+}. */
  Words(Grammar grammar, String text) {
    this.text = text;
    for (Rule rule : grammar.rules()) {
      if (rule.kind() == Rule.Kind.IDENTIFIER) {
        rule.expr().walk(this::noteClass);
      }
    }
    for (Rule rule : grammar.rules()) {
      if (!rule.isToken() && !first.isEmpty()) {
        rule.expr().walk(this::noteKeyword);
      }
    }
  }

  private void noteClass(Expr expr) {
    if (expr instanceof Expr.CharClass chars) {
      first = first.isEmpty() ? chars.set() : first;
      rest = chars.set();
    }
  }

  private void noteKeyword(Expr expr) {
    if (expr instanceof Expr.Literal literal && isWord(literal)) {
      keywords.add(literal);
    }
  }

  private boolean isWord(Expr.Literal literal) {
    int[] chars = literal.text().codePoints().toArray();
    return chars.length > 0
        && IntStream.range(0, chars.length)
            .allMatch(
                i -> spellings(literal, chars[i]).anyMatch((i == 0 ? first : rest)::contains));
  }

  boolean isKeywordAt(int at) {
    return keywords.stream().anyMatch(keyword -> end(keyword, true, at) >= 0);
  }

  /** Where a literal or a class that starts here ends, or -1. */
  int end(Expr terminal, boolean mayBeKeyword, int start) {
    if (terminal instanceof Expr.CharClass chars) {
      return past(chars.set()::contains, start);
    }
    Expr.Literal literal = (Expr.Literal) terminal;
    int at = start;
    for (int c : literal.text().codePoints().toArray()) {
      at = past(found -> found == c || spellings(literal, c).anyMatch(each -> each == found), at);
    }
    return mayBeKeyword && keywords.contains(literal) && past(rest::contains, at) >= 0 ? -1 : at;
  }

  private int past(IntPredicate test, int at) {
    boolean matches = at >= 0 && at < text.length() && test.test(text.codePointAt(at));
    return matches ? text.offsetByCodePoints(at, 1) : -1;
  }

  private static IntStream spellings(Expr.Literal literal, int c) {
    return literal.ignoreCase()
        ? IntStream.of(c, Character.toLowerCase(c), Character.toUpperCase(c))
        : IntStream.of(c);
  }
}
