package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cuts a text as a lexer grammar does: into the longest matches of its terminals and of skip. */
final class Pieces {
  private final Definitions definitions;
  private final Map<Expr, Form> terminals = new LinkedHashMap<>();
  private final Form skip;
  private final Form blank = new Form.Step(Item.NONE, this::passBlanks);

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

  /** Goes on to the start of the next piece. */
  Form blank() {
    return blank;
  }

  private Optional<Position> passBlanks(Interpreter in, Position from) {
    int at = from.at();
    while (in.longest(skip, at) > longest(in, at)) {
      at = in.longest(skip, at);
    }
    return Optional.of(new Position(at, from.solid()));
  }

  /** The end of the longest match of a terminal, or the start if there is none. */
  int longest(Interpreter in, int start) {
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
