/** Cuts the text of a lexer grammar into pieces, whose kinds are the characters of its rules. */
@NullMarked
package dev.phipeg.processor.lexer;

import org.jspecify.annotations.NullMarked;
