/** The transition network, and the searches that prove a decision and find its guard. */
@NullMarked
package dev.phipeg.processor.proof;

import org.jspecify.annotations.NullMarked;
