package dev.phipeg.cli.bnf;

import dev.phipeg.runtime.Span;
import java.util.List;

/**
 * A rule as it stands in a file.
 *
 * @param adds whether it adds alternatives to an earlier one
 */
record Production(String name, boolean adds, List<Phrase> alternatives, Span span) {}
