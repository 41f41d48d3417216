package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;

/** The alphabet of a lexer grammar's rules, in which each character stands for a kind of piece. */
public interface Pieces {
  /**
   * The kinds of piece that a literal, a class or the call of a token matches.
   *
   * @param recovering whether it stands in the expression of a recovery
   */
  CharSet terminal(Expr terminal, boolean recovering);

  /** The kinds of piece whose text the right side of a difference matches whole. */
  CharSet excluded(Expr excluded);
}
