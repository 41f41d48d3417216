/** Annotated Java as the compiler shows it, and the spots in it where messages sit. */
@NullMarked
package dev.phipeg.processor.source;

import org.jspecify.annotations.NullMarked;
