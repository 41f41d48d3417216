/** Takes a grammar through the checks and the proofs, to a plan or to problems. */
@NullMarked
package dev.phipeg.processor.analysis;

import org.jspecify.annotations.NullMarked;
