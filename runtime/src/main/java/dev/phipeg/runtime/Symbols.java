package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rules of a parser consume: the characters of a text, unless a subclass has cut it into
 * pieces.
 */
class Symbols {
  private static final int ASCII = 128;
  private static final char NOT_ASCII = '\u4E00';

  final Source source;

  Symbols(Source source) {
    this.source = source;
  }

  /** The symbols below this are told apart when a search looks ahead. */
  int width() {
    return ASCII;
  }

  /** The index in the text for a position of the parser. */
  int offset(int position) {
    return position;
  }

  ParseException explain(Failures failures) {
    return Messages.of(source, failures, -1);
  }

  /** How many symbols stay as they are, whatever is added to the text. */
  int settled() {
    return source.text().length();
  }

  /** The symbols of the text with a proposal added; null if that would not stand by itself. */
  @Nullable String with(String proposal) {
    return source.text() + proposal;
  }

  /** The index among those symbols at which the proposal begins. */
  int placeOfProposal(String symbols) {
    return source.text().length();
  }

  /** A text for each symbol that a name may begin with. */
  List<String> beginnings() {
    List<String> texts = new ArrayList<>(List.of(String.valueOf(NOT_ASCII)));
    for (char c = 0; c < ASCII; c++) {
      texts.add(String.valueOf(c));
    }
    return texts;
  }

  /** Whether the text could be cut within the limits. */
  boolean isWhole() {
    return true;
  }
}
