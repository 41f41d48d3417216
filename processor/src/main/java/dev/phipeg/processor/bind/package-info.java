/** Binds parameters, components and accessors to the parts of an expression. */
@NullMarked
package dev.phipeg.processor.bind;

import org.jspecify.annotations.NullMarked;
