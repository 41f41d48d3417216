/** Rewrites a guarded PEG into one that accepts the same and runs faster. */
@NullMarked
package dev.phipeg.processor.optimize;

import org.jspecify.annotations.NullMarked;
