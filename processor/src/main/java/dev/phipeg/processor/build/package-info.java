/** Rounds, messages and files: all that concerns the compiler and the build around it. */
@NullMarked
package dev.phipeg.processor.build;

import org.jspecify.annotations.NullMarked;
