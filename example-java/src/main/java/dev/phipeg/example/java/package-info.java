/** A parser for Java 25: the grammar is {@link dev.phipeg.example.java.Java}. */
@NullMarked
package dev.phipeg.example.java;

import org.jspecify.annotations.NullMarked;
