/**
 * What users of a generated parser see: its input ({@link dev.phipeg.runtime.Source}), its errors
 * ({@link dev.phipeg.runtime.ParseException}), places ({@link dev.phipeg.runtime.Span}) and plain
 * parse trees ({@link dev.phipeg.runtime.Node}). The other public types serve generated code.
 */
@NullMarked
package dev.phipeg.runtime;

import org.jspecify.annotations.NullMarked;
