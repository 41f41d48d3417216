/**
 * What grammars mean, written for plainness and not for speed, and grammars to try it on. It uses
 * the grammar model and the notation, and nothing of the analysis or the generator.
 */
@NullMarked
package dev.phipeg.processor.reference;

import org.jspecify.annotations.NullMarked;
