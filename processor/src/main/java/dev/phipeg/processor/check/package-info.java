/** Well-formedness and warnings, a small pass each. */
@NullMarked
package dev.phipeg.processor.check;

import org.jspecify.annotations.NullMarked;
