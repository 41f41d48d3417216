/** Measures generated parsers against others. {@link dev.phipeg.benchmarks.Main} runs it all. */
@NullMarked
package dev.phipeg.benchmarks;

import org.jspecify.annotations.NullMarked;
