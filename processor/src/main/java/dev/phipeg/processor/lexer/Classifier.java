package dev.phipeg.processor.lexer;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Reservation;
import dev.phipeg.processor.grammar.Rule;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what a text is, given the terminals that match it: which piece, or skipped, or nothing. */
final class Classifier {
  /**
   * A kind without its samples, ordered so that keywords, of which there may be many, come last.
   */
  record Identity(String name, BitSet terminals, boolean keyword) implements Comparable<Identity> {
    private boolean isWord() {
      return name.matches("'\\p{L}.*");
    }

    @Override
    public int compareTo(Identity other) {
      return Comparator.comparing(Identity::isWord)
          .thenComparing(Identity::name)
          .thenComparing(each -> each.terminals().toString())
          .thenComparing(Identity::keyword)
          .compare(this, other);
    }
  }

  private final Terminals terminals;
  private final Grammar grammar;

  Classifier(Grammar grammar, Terminals terminals) {
    this.grammar = grammar;
    this.terminals = terminals;
  }

  /** A terminal beats skip. */
  boolean isSkipped(BitSet matching) {
    return roles(matching).anyMatch(each -> each.role() == Terminal.Role.SKIP)
        && roles(matching).noneMatch(Terminal::cuts);
  }

  Identity identify(BitSet matching) {
    BitSet kept = (BitSet) matching.clone();
    matching.stream()
        .filter(
            index ->
                terminals.all().get(index).role() == Terminal.Role.SKIP
                    || isReserved(index, matching))
        .forEach(kept::clear);
    return new Identity(
        name(kept).or(() -> name(matching)).orElse(""),
        kept,
        matching.stream().anyMatch(index -> isReserved(index, matching)));
  }

  private Optional<String> name(BitSet matching) {
    return roles(matching)
        .filter(Terminal::cuts)
        .min(
            Comparator.comparing((Terminal each) -> each.role() != Terminal.Role.LITERAL)
                .thenComparing(Terminal::name))
        .map(Terminal::name);
  }

  private Stream<Terminal> roles(BitSet matching) {
    return matching.stream().mapToObj(terminals.all()::get);
  }

  /** Whether a terminal is an identifier, and the text a keyword or a reserved word. */
  private boolean isReserved(int index, BitSet matching) {
    if (!(terminals.all().get(index).expr() instanceof Expr.Ref call)
        || !terminals.all().get(index).cuts()) {
      return false;
    }
    Rule token = terminals.rule(call.name());
    if (token.kind() != Rule.Kind.IDENTIFIER || !grammar.declares(token)) {
      return false;
    }
    Reservation words = token.reservation();
    return roles(matching)
        .anyMatch(
            each ->
                each.expr() instanceof Expr.Literal literal
                    && ((!literal.ignoreCase() && words.reserve().contains(literal.text()))
                        || (each.cuts() && !isAllowed(literal, words))));
  }

  private static boolean isAllowed(Expr.Literal keyword, Reservation words) {
    return words.allow().stream()
        .anyMatch(
            word ->
                word.equals("*")
                    || (keyword.ignoreCase()
                        ? word.equalsIgnoreCase(keyword.text())
                        : word.equals(keyword.text())));
  }
}
