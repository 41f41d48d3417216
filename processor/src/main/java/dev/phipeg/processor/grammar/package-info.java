/** The immutable model of a grammar as it is written. */
@NullMarked
package dev.phipeg.processor.grammar;

import org.jspecify.annotations.NullMarked;
