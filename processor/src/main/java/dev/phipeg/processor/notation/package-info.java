/** Reads the text of an expression, and writes it back. */
@NullMarked
package dev.phipeg.processor.notation;

import org.jspecify.annotations.NullMarked;
