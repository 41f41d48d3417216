/** Lexer rules as DFAs, with the meaning that ANTLR gives them, and back. */
@NullMarked
package dev.phipeg.cli.regular;

import org.jspecify.annotations.NullMarked;
