package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Cuts a text as a lexer grammar does: into the longest matches of its terminals and of skip. */
final class Pieces {
  private final Definitions definitions;
  private final Map<Expr, Form> terminals = new LinkedHashMap<>();
  private final Form skip;
  private final Form blank =
      new Form.Step(
          Item.NONE, (in, from) -> Optional.of(from.skippedTo(pastBlanks(in, from.at()))));

  Pieces(Definitions definitions) {
    this.definitions = definitions;
    Grammar grammar = definitions.grammar;
    this.skip =
        new Form.Named(
            Form.Role.SKIP,
            "",
            () -> grammar.options().skip().map(definitions::asToken).orElse(Form.EMPTY));
    for (Expr leaf : grammar.options().lexer() ? Words.terminals(grammar) : List.<Expr>of()) {
      boolean isRule = leaf instanceof Expr.Ref ref && !definitions.rule(ref.name()).isToken();
      if (!isRule && !isDot(leaf)) {
        terminals.put(leaf, definitions.asToken(leaf));
      }
    }
  }

  static boolean isDot(Expr expr) {
    return expr instanceof Expr.CharClass chars && chars.set().equals(CharSet.ANY);
  }

  /** See {@link Interpreter#pieces}. */
  List<Derivation> all(Interpreter in) {
    List<Derivation> pieces = new ArrayList<>();
    int at = pastBlanks(in, 0);
    while (at < in.text.length()) {
      int end = longest(in, at);
      pieces.add(new Derivation(end > at ? name(in, at, end) : "", at, end, List.of()));
      at = end > at ? pastBlanks(in, end) : in.text.length();
    }
    return pieces;
  }

  private String name(Interpreter in, int start, int end) {
    String word = in.text.substring(start, end);
    Predicate<Expr> isReserved =
        each ->
            each instanceof Expr.Ref ref
                && definitions.words.isReserved(definitions.rule(ref.name()), word);
    return terminals.keySet().stream()
        .filter(each -> in.longest(terminals.get(each), start) == end)
        .min(
            Comparator.comparing((Expr each) -> !(each instanceof Expr.Literal))
                .thenComparing(isReserved::test)
                .thenComparing(Pieces::name))
        .map(Pieces::name)
        .orElseThrow();
  }

  /** A literal in quotes, a class as it is written, a token by its name. */
  static String name(Expr terminal) {
    String written = terminal.place().text();
    return terminal instanceof Expr.Literal literal
        ? Printer.quote(literal.text())
        : written.startsWith("[") ? written : Printer.print(terminal);
  }

  /** The place where a piece starts, which knows where the one before it ends. */
  Position before(Interpreter in, int start) {
    int solid = 0;
    for (int at = pastBlanks(in, 0); at < start; at = pastBlanks(in, solid)) {
      solid = end(in, at, true);
    }
    return Position.of(solid).skippedTo(start);
  }

  /** Goes on to the start of the next piece. */
  Form blank() {
    return blank;
  }

  private int pastBlanks(Interpreter in, int start) {
    int at = start;
    while (in.longest(skip, at) > longest(in, at)) {
      at = in.longest(skip, at);
    }
    return at;
  }

  /** The end of the longest match of a terminal, or the start if there is none. */
  private int longest(Interpreter in, int start) {
    Integer known = in.pieceEnds.get(start);
    if (known == null) {
      known =
          terminals.values().stream()
              .mapToInt(each -> in.longest(each, start))
              .reduce(start, Math::max);
      in.pieceEnds.put(start, known);
    }
    return known;
  }

  /** The end of the piece that starts here, or -1. A scrap is a character that nothing matches. */
  private int end(Interpreter in, int start, boolean scraps) {
    int end = longest(in, start);
    return end > start
        ? end
        : scraps && start < in.text.length() ? in.text.offsetByCodePoints(start, 1) : -1;
  }

  /** The same, if a literal or a class matches all of that piece. */
  int end(Interpreter in, Expr terminal, int start, boolean scraps) {
    int end = end(in, start, scraps);
    return isDot(terminal) || Words.end(terminal, in.text, start) == end ? end : -1;
  }

  /** Keeps the matches of a token that are a whole piece, and not reserved. */
  Form.Amendment whole(Rule token, boolean scraps) {
    return (in, from, end) ->
        end.at() == end(in, from.at(), scraps)
                && !definitions.words.isReserved(token, in.between(from, end))
            ? Optional.of(end)
            : Optional.empty();
  }
}
