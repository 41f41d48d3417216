/** The page that explains a grammar: its rules as diagrams, and what was decided and why. */
@NullMarked
package dev.phipeg.processor.report;

import org.jspecify.annotations.NullMarked;
