/** A TOML 1.1 parser: start at {@link dev.phipeg.example.toml.Toml}. */
@NullMarked
package dev.phipeg.example.toml;

import org.jspecify.annotations.NullMarked;
