/** Writes an imported grammar as a Java interface. */
@NullMarked
package dev.phipeg.cli.write;

import org.jspecify.annotations.NullMarked;
