package dev.phipeg.processor.lexer;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Pieces;
import dev.phipeg.processor.ir.ProblemException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lowers the rules of a lexer grammar, so that each terminal is one character of a set of kinds.
 */
final class PieceGrammar implements Pieces {
  private final Lexicon lexicon;
  private final TokenGrammar tokens;
  private final Map<Integer, List<CharSet>> kindsOfTerminals = new HashMap<>();
  private final CharSet pieces;

  PieceGrammar(Lexicon lexicon, TokenGrammar tokens) {
    this.lexicon = lexicon;
    this.tokens = tokens;
    List<Kind> kinds = lexicon.kinds();
    for (int kind = 0; kind < kinds.size(); kind++) {
      CharSet own = CharSet.of(kind);
      kinds.get(kind).terminals().stream()
          .forEach(
              terminal ->
                  kindsOfTerminals.computeIfAbsent(terminal, key -> new ArrayList<>()).add(own));
    }
    this.pieces =
        CharSet.range(
            (int) kinds.stream().filter(kind -> !kind.isPiece()).count(), kinds.size() - 1);
  }

  Core lower() {
    Firsts firsts = new Firsts(lexicon.characters());
    for (Expr.Except difference : tokens.terminals.differences) {
      String excluded =
          tokens.grammar().starts().get(tokens.terminals.indexOfExcluded(difference.excluded()));
      boolean excludesEmpty = firsts.mayBeEmpty(lexicon.characters().get(excluded).body());
      if (!isOnePiece(difference.body(), !excludesEmpty, new HashSet<>())) {
        throw new ProblemException(
            Problem.of(
                Code.LIMIT,
                difference.place(),
                "the left side of - is not one piece, which it has to be in a rule of a lexer grammar",
                "Move the difference into a @Token, or rule the pieces out with a ! before them."));
      }
    }
    return Lowering.lower(tokens.source, this);
  }

  private boolean isOnePiece(Expr written, boolean orNone, Set<String> open) {
    Expr expr = written.bare();
    if (expr instanceof Expr.Ref call && !tokens.terminals.rule(call.name()).isToken()) {
      Rule rule = tokens.terminals.rule(call.name());
      return rule.operators().isEmpty()
          && open.add(call.name())
          && isOnePiece(rule.expr(), orNone, open)
          && open.remove(call.name());
    }
    List<Expr> parts =
        expr instanceof Expr.Except except
            ? List.of(except.body())
            : expr.children().stream()
                .filter(
                    child -> !(expr instanceof Expr.Sequence && child instanceof Expr.Lookahead))
                .toList();
    boolean many =
        expr instanceof Expr.Separated
            || (expr instanceof Expr.Sequence && parts.size() > 1)
            || (expr instanceof Expr.Repeat loop && loop.max() > 1);
    boolean none =
        expr instanceof Expr.Lookahead
            || (expr instanceof Expr.Sequence && parts.isEmpty())
            || (expr instanceof Expr.Repeat loop && loop.min() == 0)
            || (expr instanceof Expr.Literal literal && literal.text().isEmpty());
    return !many
        && (orNone || !none)
        && (expr instanceof Expr.Lookahead
            || parts.stream().allMatch(part -> isOnePiece(part, orNone, open)));
  }

  @Override
  public CharSet terminal(Expr terminal, boolean recovering) {
    CharSet any = recovering ? CharSet.range(0, lexicon.kinds().size() - 1) : pieces;
    return Terminals.isAnyPiece(terminal)
        ? any
        : any.intersect(kindsOf(tokens.terminals.indexOf(terminal)));
  }

  @Override
  public CharSet excluded(Expr excluded) {
    return kindsOf(tokens.terminals.indexOfExcluded(excluded));
  }

  private CharSet kindsOf(int terminal) {
    return CharSet.unionOf(kindsOfTerminals.getOrDefault(terminal, List.of()));
  }
}
