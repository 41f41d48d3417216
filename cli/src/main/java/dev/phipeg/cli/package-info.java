/** The command line: {@code phipeg import} and {@code phipeg try}. */
@NullMarked
package dev.phipeg.cli;

import org.jspecify.annotations.NullMarked;
