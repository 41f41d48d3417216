/** A JSON parser: the grammar is {@link dev.phipeg.example.json.Json}. */
@NullMarked
package dev.phipeg.example.json;

import org.jspecify.annotations.NullMarked;
