package dev.phipeg.processor.lexer;

import dev.phipeg.processor.grammar.Expr;

/**
 * Something that the lexer matches against the text.
 *
 * @param name a literal in quotes, a class as it is written, or the name of a token
 * @param expr what it matches, read as a token
 */
public record Terminal(String name, Role role, Expr expr) {
  /** What a match means for the piece. */
  public enum Role {
    LITERAL,
    CLASS,
    TOKEN,
    /** One alternative of skip. */
    SKIP,
    /**
     * Only tells pieces apart that others have cut: a reserved word, or the right side of {@code
     * -}.
     */
    OBSERVER
  }

  /** Whether a match makes a piece. */
  public boolean cuts() {
    return role != Role.SKIP && role != Role.OBSERVER;
  }
}
