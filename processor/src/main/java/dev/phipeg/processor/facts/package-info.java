/** What holds of a grammar on every text: each fact is computed here, once. */
@NullMarked
package dev.phipeg.processor.facts;

import org.jspecify.annotations.NullMarked;
