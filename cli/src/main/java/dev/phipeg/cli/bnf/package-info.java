/** Reads ABNF and the W3C's EBNF. */
@NullMarked
package dev.phipeg.cli.bnf;

import org.jspecify.annotations.NullMarked;
