/** Reads ANTLR 4. */
@NullMarked
package dev.phipeg.cli.antlr;

import org.jspecify.annotations.NullMarked;
