/** Reads annotated Java into a grammar and its bindings. */
@NullMarked
package dev.phipeg.processor.declare;

import org.jspecify.annotations.NullMarked;
