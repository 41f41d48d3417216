package dev.phipeg.processor.grammar;

/**
 * What stands in for a rule at a syntax error.
 *
 * @param name unique among the rules, operators and recoveries of its grammar; it names the binding
 * @param expr the text to give up from the error on, read as an ordered rule
 */
public record Recovery(String name, Expr expr) {}
