package dev.phipeg.processor.grammar;

import java.util.Optional;

/**
 * The options of the grammar that declares a rule.
 *
 * @param owner the qualified name of that grammar
 * @param lookahead the stated {@code k}, or 0 if any proof will do
 */
public record Options(String owner, Optional<Expr> skip, int lookahead, int maxDepth) {}
