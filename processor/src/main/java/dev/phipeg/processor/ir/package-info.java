/**
 * A grammar with skip, keywords, separators and operators spelled out, and the plain facts about
 * it.
 */
@NullMarked
package dev.phipeg.processor.ir;

import org.jspecify.annotations.NullMarked;
