/** Messages about decisions, with readings and fixes that have been tried. */
@NullMarked
package dev.phipeg.processor.explain;

import org.jspecify.annotations.NullMarked;
