/** An imported grammar, whatever its format was. */
@NullMarked
package dev.phipeg.cli.model;

import org.jspecify.annotations.NullMarked;
