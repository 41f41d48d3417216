/** How rules make their values, and the class to generate. */
@NullMarked
package dev.phipeg.processor.model;

import org.jspecify.annotations.NullMarked;
