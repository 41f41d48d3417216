/** Holds the analysis and the generated parsers against what their grammars mean. */
@NullMarked
package dev.phipeg.processor.semantics;

import org.jspecify.annotations.NullMarked;
