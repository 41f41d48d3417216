package dev.phipeg.processor.reference;

import dev.phipeg.processor.notation.Printer;

/**
 * What a failure says was expected.
 *
 * @param text for a literal, without its quotes
 */
record Item(Kind kind, String text) {
  enum Kind {
    LITERAL,
    /** Of a token, or of a rule that has one for errors. */
    NAME,
    OTHER
  }

  /** A failure with this item has a place, but adds nothing to the list. */
  static final Item NONE = new Item(Kind.OTHER, "");

  static final Item END = new Item(Kind.OTHER, "end of input");

  String shown() {
    return kind == Kind.LITERAL ? Printer.quote(text) : text;
  }
}
