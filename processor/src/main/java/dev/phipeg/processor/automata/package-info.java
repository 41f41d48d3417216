/** Regular expressions with lookahead, as minimal DFAs. */
@NullMarked
package dev.phipeg.processor.automata;

import org.jspecify.annotations.NullMarked;
