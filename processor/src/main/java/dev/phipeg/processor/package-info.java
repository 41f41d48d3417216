/** The annotation processor, which runs the stages in order and talks to the compiler. */
@NullMarked
package dev.phipeg.processor;

import org.jspecify.annotations.NullMarked;
