/** Proofs, guards and example texts: a plan for each decision. */
@NullMarked
package dev.phipeg.processor.decide;

import org.jspecify.annotations.NullMarked;
