package dev.phipeg.processor.grammar;

import java.util.Optional;

/**
 * The options of the grammar that declares a rule.
 *
 * @param owner the qualified name of that grammar
 * @param lookahead the stated {@code k}, or 0 if any proof will do
 * @param lexer whether the text is cut into pieces before the rules see it
 * @param backtrack whether a search may make the decisions that have no proof
 */
public record Options(
    String owner,
    Optional<Expr> skip,
    int lookahead,
    int maxDepth,
    boolean lexer,
    boolean backtrack) {
  public Options(String owner, Optional<Expr> skip, int lookahead, int maxDepth) {
    this(owner, skip, lookahead, maxDepth, false, false);
  }
}
