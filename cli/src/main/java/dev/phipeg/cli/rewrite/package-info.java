/** Rewrites that keep a grammar's language, and make it one that Phipeg takes. */
@NullMarked
package dev.phipeg.cli.rewrite;

import org.jspecify.annotations.NullMarked;
