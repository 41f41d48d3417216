/** A proved grammar as a plain PEG, in the forms that the literature defines. */
@NullMarked
package dev.phipeg.processor.export;

import org.jspecify.annotations.NullMarked;
