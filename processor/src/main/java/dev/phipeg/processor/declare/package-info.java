/** Puts a grammar and its bindings together from the declarations that it reaches. */
@NullMarked
package dev.phipeg.processor.declare;

import org.jspecify.annotations.NullMarked;
