/** Writes a plan and its bindings as Java source. */
@NullMarked
package dev.phipeg.processor.emit;

import org.jspecify.annotations.NullMarked;
