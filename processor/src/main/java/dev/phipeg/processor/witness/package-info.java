/** Searches for example texts, which are confirmed before they are shown. */
@NullMarked
package dev.phipeg.processor.witness;

import org.jspecify.annotations.NullMarked;
